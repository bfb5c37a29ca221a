import type { Scope } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('api_keys')
export class ApiKeyRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  organization_id!: string;

  @Column('text')
  name!: string;

  @Column('bytea')
  secret_hash!: Buffer;

  @Column('text', { array: true })
  scopes!: Scope[];

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz', { nullable: true })
  last_used_at!: Date | null;

  @Column('timestamptz', { nullable: true })
  revoked_at!: Date | null;

  @Column('timestamptz', { nullable: true })
  expires_at!: Date | null;
}

/** An access token that was signed out, by its hash. */
@Entity('ended_tokens')
export class EndedTokenRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('timestamptz')
  keep_until!: Date;
}
