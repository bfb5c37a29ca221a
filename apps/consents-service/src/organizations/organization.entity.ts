import type { Retention } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('organizations')
export class OrganizationRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  name!: string;

  @Column('text')
  public_key!: string;

  @Column('text', { array: true })
  allowed_redirect_hosts!: string[];

  @Column('boolean')
  confirm_links!: boolean;

  @Column('boolean')
  allow_unauthenticated_sync!: boolean;

  @Column('text')
  user_id_matching!: 'exact' | 'email';

  @Column('boolean')
  validate_purpose_id!: boolean;

  @Column('text', { default: 'metadata.email' })
  address_field!: string;

  @Column('jsonb', { default: {} })
  retention!: Retention;

  @Column('boolean', { default: false })
  send_validation_emails!: boolean;

  @Column('boolean', { default: false })
  keep_sign_up_ip!: boolean;

  /** A new random value whenever anything changes that choices depend on. `null` while there is no catalogue. */
  @Column('text', { nullable: true })
  catalogue_revision!: string | null;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz')
  updated_at!: Date;
}
