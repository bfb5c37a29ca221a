import type { ChangeType, OAuthClient } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('webhooks')
export class WebhookRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text')
  organization_id!: string;

  @Column('text')
  url!: string;

  @Column('text', { nullable: true })
  description!: string | null;

  @Column('text', { array: true })
  event_types!: ChangeType[];

  @Column('text', { array: true })
  regulations!: string[];

  @Column('boolean')
  flatten!: boolean;

  /** `null`: the default schedule. */
  @Column('jsonb', { nullable: true })
  retry_schedule_seconds!: number[] | null;

  @Column('jsonb', { nullable: true })
  oauth!: Omit<OAuthClient, 'client_secret'> | null;

  /** Beside 2xx. */
  @Column('integer', { array: true })
  success_statuses!: number[];

  @Column('boolean')
  recover!: boolean;

  @Column('boolean')
  paused!: boolean;

  /** Why the dispatcher paused it. `null` if an operator did. */
  @Column('text', { nullable: true })
  paused_reason!: string | null;

  /** The receiver asked for no request before this. It may lie in the past. */
  @Column('timestamptz', { nullable: true })
  waiting_until!: Date | null;

  /** See `WebhookSecrets`. */
  @Column('text')
  sealed_secrets!: string;

  /** The one dispatcher that delivers to this webhook just now. */
  @Column('uuid', { nullable: true })
  leased_by!: string | null;

  @Column('timestamptz', { nullable: true })
  leased_until!: Date | null;

  /** By the database's clock, since it is compared with when a change occurred. */
  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz')
  updated_at!: Date;
}
