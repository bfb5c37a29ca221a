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

  @Column('boolean')
  paused!: boolean;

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
