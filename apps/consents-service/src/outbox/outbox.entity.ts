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

  @Column('text')
  payload!: string;

  @Column('timestamptz')
  occurred_at!: Date;

  @Column('boolean')
  pending!: boolean;

  /** The first time. Publishing again after a loss does not extend the row's retention. */
  @Column('timestamptz', { nullable: true })
  published_at!: Date | null;
}

export type NewOutboxRow = Omit<OutboxRow, 'id' | 'change_id' | 'occurred_at' | 'pending' | 'published_at'>;

/** One row: how far the stream has been written. Whoever holds its lock is the relay. */
@Entity('relay_state')
export class RelayStateRow {
  @PrimaryColumn('boolean')
  id!: boolean;

  @Column('text')
  generation!: string;

  @Column('bigint', { transformer: BIGINT_AS_NUMBER })
  sequence!: number;

  /** After the stream was lost: the last outbox row that has been marked pending again. */
  @Column('bigint', { nullable: true })
  requeue_after!: string | null;
}
