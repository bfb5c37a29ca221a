import type { BounceSourceType, Comparison, ConnectorType } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Each includes the one before. */
export const RUNS = ['report', 'repair', 'approved repair'] as const;
export type Run = (typeof RUNS)[number];

/** A connector sends and reads side by side, so that a refusal never waits for a comparison. */
export type Job = 'send' | 'read';

@Entity('connectors')
export class ConnectorRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') organization_id!: string;
  @Column('text') type!: ConnectorType;
  @Column('text') purpose!: string;
  @Column('text') regulation!: string;
  @Column('text') list_id!: string;
  @Column('text') base_url!: string;
  /** Assent's own, for links and for the tool's webhook. */
  @Column('text') public_url!: string;
  /** See `ConnectorSecrets`. */
  @Column('text') sealed_secrets!: string;
  @Column('boolean') trust_opt_ins!: boolean;

  @Column('boolean') paused!: boolean;
  /** Why the dispatcher paused it. `null` if an operator did. */
  @Column('text', { nullable: true }) paused_reason!: string | null;
  @Column('text', { nullable: true }) problem!: string | null;
  /** The tool asked for no request before this. It may lie in the past. */
  @Column('timestamptz', { nullable: true }) waiting_until!: Date | null;

  /** Until the tool has the fields for links, nobody is subscribed. */
  @Column('boolean') has_fields!: boolean;
  /** When to make the fields and register the webhook. `null` once that is done. */
  @Column('timestamptz', { nullable: true }) set_up_at!: Date | null;
  @Column('timestamptz') compare_at!: Date;
  /** Only for a tool that has no webhook. */
  @Column('timestamptz', { nullable: true }) poll_at!: Date | null;
  @Column('integer') last_bounce_id!: number;

  /** A comparison that somebody has asked for, and that has not begun. */
  @Column('text', { nullable: true }) asked_for!: Run | null;
  /** The latest. */
  @Column('jsonb', { nullable: true }) comparison!: (Comparison & { run: Run }) | null;
  @Column('timestamptz', { nullable: true }) agreed_at!: Date | null;

  /** See `afterRestore`. */
  @Column('timestamptz', { nullable: true }) restored_at!: Date | null;
  @Column('boolean') must_compare!: boolean;
  @Column('timestamptz') created_at!: Date;
}

@Entity('connector_leases')
export class ConnectorLeaseRow {
  @PrimaryColumn('uuid') connector_id!: string;
  @PrimaryColumn('text') job!: Job;
  @Column('uuid') leased_by!: string;
  @Column('timestamptz') leased_until!: Date;
}

/** A mail server that reports its bounces and complaints. */
@Entity('bounce_sources')
export class BounceSourceRow {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') organization_id!: string;
  @Column('text') type!: BounceSourceType;
  @Column('text') secret_hash!: string;
  @Column('text', { nullable: true }) subscribe_url!: string | null;
  @Column('timestamptz', { nullable: true }) heard_at!: Date | null;
  @Column('timestamptz') created_at!: Date;
}

export const CONNECTOR_TABLES = [ConnectorRow, ConnectorLeaseRow, BounceSourceRow];
