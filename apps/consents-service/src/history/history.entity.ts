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

/** Has a row from the upgrade that brought history until all older data is in it, and older replicas are surely gone. */
@Entity('history_upgrade')
export class HistoryUpgradeRow {
  @PrimaryColumn('timestamptz')
  open_until!: Date;
}

export const HISTORY_TABLES = [HistoryRow, ErasedHistoryRow, HistoryUpgradeRow];
