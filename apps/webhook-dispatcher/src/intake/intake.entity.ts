import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One row: every message of the stream up to here, dropped ones too, has become deliveries. */
@Entity('stream_position')
export class StreamPositionRow {
  @PrimaryColumn('boolean')
  id!: boolean;

  @Column('text')
  generation!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  message_time_ms!: number;

  /** Every change up to this `webhook-sequence` has become deliveries, whether the stream or the outbox brought it. */
  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  low_water!: number;
}

/** A message that can never become a delivery, kept for an operator to look at. */
@Entity('set_aside')
export class SetAsideRow {
  @PrimaryColumn('text')
  generation!: string;

  @PrimaryColumn({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  @Column('text')
  subject!: string;

  /** If the message had one, so that an erasure finds it. */
  @Column('text', { nullable: true, select: false })
  user_key!: string | null;

  @Column('text')
  reason!: string;

  @Column('bytea')
  payload!: Buffer;

  @Column('timestamptz')
  created_at!: Date;
}
