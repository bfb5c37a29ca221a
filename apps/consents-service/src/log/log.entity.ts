import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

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

/** Has one row, which PostgreSQL drops in any recovery, and never sends to a standby. */
@Entity('server_mark')
export class ServerMarkRow {
  @PrimaryColumn('boolean')
  id!: boolean;

  @Column('uuid')
  mark!: string;
}

export const LOG_TABLES = [LogBatchRow, LogNodeRow, LogRow, ServerMarkRow];
