import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One entry of a user's history. Only a merge changes a row, and then only `user_ref` and `position`. */
@Entity('history')
export class HistoryRow {
  @PrimaryColumn('uuid')
  user_ref!: string;

  @PrimaryColumn('timestamptz')
  received_at!: Date;

  @PrimaryColumn('integer')
  position!: number;

  /** With `place`, where its commitment stands. */
  @Column('uuid')
  batch_id!: string;

  @Column('smallint')
  place!: number;

  @Column('bytea')
  salt!: Buffer;

  /** A `LoggedEntry`, packed. */
  @Column('text')
  entry!: string;
}

/** An entry that lists the commitments which an erasure left behind, so that they can be told from a quiet removal. */
@Entity('erased_history')
export class ErasedHistoryRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('uuid')
  batch_id!: string;

  @PrimaryColumn('smallint')
  place!: number;

  @Column('bytea')
  salt!: Buffer;

  @Column('text')
  entry!: string;
}

/** The commitments of one transaction, which become a run of leaves. A row for each would slow writes down. */
@Entity('log_batches')
export class LogBatchRow {
  @PrimaryColumn('uuid')
  id!: string;

  /** Drawn under the users' locks, so it orders the batches that one user is in. */
  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false, update: false })
  position?: number;

  /** `null` until the batch is in the tree. */
  @Column('bigint', { nullable: true })
  first_index!: string | null;

  @Column('text')
  organization_id!: string;

  @Column('bytea')
  commitments!: Buffer;
}

/** The root of a full subtree. Those of small ones are worked out from the leaves instead. */
@Entity('log_nodes')
export class LogNodeRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('bigint')
  end_index!: string;

  @PrimaryColumn('bigint')
  start_index!: string;

  @Column('bytea')
  hash!: Buffer;
}

@Entity('logs')
export class LogRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @Column('text')
  sealed_key!: string;

  /** One for each origin that the log has had, the present one last. */
  @Column('text', { array: true })
  verifier_keys!: string[];

  /** Which copy of the database the present origin belongs to. */
  @Column('text')
  home!: string;

  @Column('text')
  checkpoint!: string;
}

/** Has a row from the upgrade that brought history until all older data is in it, and older replicas are surely gone. */
@Entity('history_upgrade')
export class HistoryUpgradeRow {
  @PrimaryColumn('timestamptz')
  open_until!: Date;
}

export const HISTORY_TABLES = [HistoryRow, ErasedHistoryRow, LogBatchRow, LogNodeRow, LogRow, HistoryUpgradeRow];
