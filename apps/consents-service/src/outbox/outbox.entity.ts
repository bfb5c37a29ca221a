import type { ChangeType } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('outbox')
export class OutboxRow {
  /** Drawn while the user's row is locked, so for one user it grows in commit order. */
  @PrimaryColumn('bigint', { transformer: BIGINT_AS_NUMBER })
  id!: number;

  @Column('uuid')
  change_id!: string;

  @Column('text')
  type!: ChangeType;

  @Column('text')
  organization_id!: string;

  @Column('text')
  user_key!: string;

  @Column('text', { nullable: true })
  regulation!: string | null;

  @Column('text')
  request_id!: string;

  /** The `traceparent` of the write, if it was traced. */
  @Column('text', { nullable: true })
  trace!: string | null;

  /** Packed. */
  @Column('text')
  payload!: string;

  /** Of the payload, unpacked. */
  @Column('integer', { nullable: true })
  bytes!: number | null;

  /** Joined by commas. */
  @Column('text', { nullable: true })
  related_keys!: string | null;

  /** What a recovery needs to know beyond the payload. */
  @Column('text', { nullable: true })
  facts!: string | null;

  @Column('timestamptz')
  occurred_at!: Date;

  /** Set if the row had to wait to be published, so that its retention counts from then. */
  @Column('timestamptz', { nullable: true })
  published_late_at!: Date | null;
}

/** An outbox row that is still to be published. A flag on the row itself would write its payload to disk a second time. */
@Entity('outbox_queue')
export class OutboxQueueRow {
  @PrimaryColumn('bigint', { transformer: BIGINT_AS_NUMBER })
  id!: number;

  /** Of the payload. */
  @Column('integer')
  bytes!: number;

  /** It was published before, and the stream lost it. That does not extend its retention. */
  @Column('boolean')
  is_repeat!: boolean;
}

export type NewOutboxRow = Omit<OutboxRow, 'id' | 'change_id' | 'occurred_at' | 'published_late_at'>;

/** One row: how far the stream has been written. Whoever holds its lock is the relay. */
@Entity('relay_state')
export class RelayStateRow {
  @PrimaryColumn('boolean')
  id!: boolean;

  @Column('text')
  generation!: string;

  @Column('bigint', { transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  /** After the stream was lost: the last outbox row that has been queued again. */
  @Column('bigint', { nullable: true })
  requeued_through!: string | null;
}

/** A change that the stream will not take, or that waits behind one. It is out of the queue, so that others pass. */
@Entity('outbox_held')
export class OutboxHeldRow {
  @PrimaryColumn('bigint', { transformer: BIGINT_AS_NUMBER })
  id!: number;

  @Column('integer')
  bytes!: number;

  /** Its user key, and then the related ones. */
  @Column('text', { array: true })
  keys!: string[];

  /** `null` if it only waits. */
  @Column('text', { nullable: true })
  reason!: string | null;
}

/** One row: the latest changes that have outlived the retention. */
@Entity('outbox_expiry')
export class OutboxExpiryRow {
  @PrimaryColumn('boolean')
  id!: boolean;

  @Column('bigint')
  through!: string;

  @Column('timestamptz')
  occurred_until!: Date;
}

@Entity('erasures')
export class ErasureRow {
  /** Drawn from the outbox's IDs. */
  @PrimaryColumn('bigint', { transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  @Column('text')
  organization_id!: string;

  @Column('text', { array: true })
  user_keys!: string[];

  @Column('text', { array: true })
  user_id_hashes!: string[];
}

/** A change that a recovery has brought back from the stream, and that the next must leave alone. */
@Entity('recovered_changes')
export class RecoveredChangeRow {
  @PrimaryColumn('uuid')
  change_id!: string;

  @Column('timestamptz')
  occurred_at!: Date;
}
