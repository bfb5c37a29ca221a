import type { Attempt, ChangeType, DeliveryStatus } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('deliveries')
export class DeliveryRow {
  /** Derived from the webhook and the change, so a change that the stream brings twice is stored once. */
  @PrimaryColumn('uuid')
  id!: string;

  @Column('uuid')
  webhook_id!: string;

  @Column('text')
  user_key!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  @Column('text')
  type!: ChangeType;

  @Column('text')
  request_id!: string;

  @Column('text', { select: false })
  payload!: string;

  /** A purged delivery keeps its row, emptied, so that a replay of the stream does not bring it back. */
  @Column('text')
  status!: DeliveryStatus | 'purged';

  @Column('jsonb')
  attempts!: Attempt[];

  @Column('integer')
  attempt_count!: number;

  /** With `first_attempt_at`, the place in the retry schedule. A replay resets both. */
  @Column('integer')
  failures!: number;

  @Column('timestamptz', { nullable: true })
  first_attempt_at!: Date | null;

  @Column('timestamptz')
  due_at!: Date;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz', { nullable: true })
  finished_at!: Date | null;
}

/**
 * One user's queue for one webhook; it exists while that has pending deliveries. Work is found by lane, so however
 * many deliveries wait behind a failing one, they cost nothing to pass over.
 */
@Entity('lanes')
export class LaneRow {
  @PrimaryColumn('text')
  user_key!: string;

  @PrimaryColumn('uuid')
  webhook_id!: string;

  @Column('timestamptz')
  due_at!: Date;

  /** Grows whenever deliveries join, so that a lane is never removed on the strength of an older look. */
  @Column('integer')
  version!: number;
}
