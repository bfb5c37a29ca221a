import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One row: every message of the stream up to here has become deliveries. */
@Entity('stream_position')
export class StreamPositionRow {
  @PrimaryColumn('boolean')
  id!: boolean;

  @Column('text')
  generation!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  stored_at_ms!: number;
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

  @Column('text')
  reason!: string;

  @Column('bytea')
  payload!: Buffer;

  @Column('timestamptz')
  created_at!: Date;
}
