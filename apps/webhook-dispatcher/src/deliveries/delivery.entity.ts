import type { Attempt, ChangeType, DeliveryStatus } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn, VirtualColumn } from 'typeorm';
import { MAX_LINE_LENGTH } from '../packing/attempt-log.rules';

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

  /** The `traceparent` of the write, if it was traced. */
  @Column('text', { nullable: true })
  trace!: string | null;

  /** Tells apart users who share a key; see `userHashOf`. Older rows get it when an erasure looks at them. */
  @Column('integer', { nullable: true })
  user_hash!: number | null;

  /** The change, packed. Read it with `payloadOf`. */
  @Column('bytea', { nullable: true, select: false })
  body!: Buffer | null;

  /** The change as plain JSON, in rows from before `body`. Otherwise empty. */
  @Column('text', { select: false })
  payload!: string;

  /** Set once the user is erased: `due` until the delivery has ended and been wiped. */
  @Column('text', { nullable: true })
  erasure!: 'due' | 'done' | null;

  /** A purged delivery keeps its row, emptied, so that a replay of the stream does not bring it back. */
  @Column('text')
  status!: DeliveryStatus | 'purged';

  /** A line for each attempt. Read it with `attemptsOf`. */
  @Column('text', { select: false })
  attempt_log!: string;

  /** The attempts from before `attempt_log`. */
  @Column('jsonb', { select: false })
  attempts!: Attempt[];

  /** With `last_older_attempt`, what a list reads instead of all attempts. Read it with `lastAttemptOf`. */
  @VirtualColumn('text', { query: (row) => `right(${row}.attempt_log, ${MAX_LINE_LENGTH + 1})` })
  log_end!: string;

  @VirtualColumn('jsonb', { query: (row) => `${row}.attempts -> -1` })
  last_older_attempt!: Attempt | null;

  @Column('integer')
  attempt_count!: number;

  /** With `first_attempt_at`, the place in the retry schedule. A replay resets both. */
  @Column('integer')
  failures!: number;

  @Column('timestamptz', { nullable: true })
  first_attempt_at!: Date | null;

  /** For a dead delivery, the earliest that it is revived beside deliveries that succeed. */
  @Column('timestamptz')
  due_at!: Date;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz', { nullable: true })
  finished_at!: Date | null;
}
