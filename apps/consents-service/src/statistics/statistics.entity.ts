import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A user who was written or deleted, and is not counted yet. The table has no key; TypeORM wants one named. */
@Entity('uncounted_users')
export class UncountedUserRow {
  @Column('text')
  organization_id!: string;

  @PrimaryColumn('uuid')
  user_ref!: string;

  @Column('timestamptz')
  queued_at!: Date;
}

@Entity('count_progress')
export class CountProgressRow {
  @PrimaryColumn('text')
  organization_id!: string;

  /** The last that was compared with the `rule` of each count. */
  @Column('text', { nullable: true })
  catalogue_revision!: string | null;

  /** While all users are being counted again: the `position` of the last that was. */
  @Column('bigint', { nullable: true })
  recount_after!: string | null;
}

/** What one user has added to the counts. */
@Entity('user_tallies')
export class UserTallyRow {
  @PrimaryColumn('uuid')
  user_ref!: string;

  @Column('text')
  organization_id!: string;

  /** `TallyLine[]`, as JSON. */
  @Column('text')
  lines!: string;

  @Column('timestamptz', { nullable: true })
  lapses_at!: Date | null;
}

/** `StandingCount` says what the columns mean. */
@Entity('standing_counts')
export class StandingCountRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('text')
  regulation!: string;

  @PrimaryColumn('text')
  purpose!: string;

  /** `ruleOf` the purpose, as it was counted. */
  @Column('text')
  rule!: string;

  @Column('integer')
  users!: number;

  @Column('integer')
  granted!: number;

  @Column('integer')
  refused!: number;

  @Column('integer')
  lapsed!: number;
}

@Entity('daily_counts')
export class DailyCountRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('text')
  regulation!: string;

  @PrimaryColumn('date')
  day!: string;

  @PrimaryColumn('text')
  purpose!: string;

  @PrimaryColumn('text')
  source!: string;

  @Column('integer')
  grants!: number;

  @Column('integer')
  withdrawals!: number;

  @Column('integer')
  first_refusals!: number;

  // An older release leaves these empty.
  @Column('integer', { nullable: true })
  reason_too_many!: number | null;

  @Column('integer', { nullable: true })
  reason_not_relevant!: number | null;

  @Column('integer', { nullable: true })
  reason_never_signed_up!: number | null;

  @Column('integer', { nullable: true })
  reason_other!: number | null;

  @Column('jsonb', { nullable: true })
  quarters!: Record<number, number> | null;
}

export const STATISTICS_TABLES = [UncountedUserRow, CountProgressRow, UserTallyRow, StandingCountRow, DailyCountRow];
