import type { Scope } from '@assent/contracts';
import type { DigestAlgorithm } from '@assent/digest';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('secrets')
export class SecretRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  name!: string;

  @Column('text', { nullable: true })
  description!: string | null;

  /** Encrypted, not hashed: verifying a digest needs the value itself. */
  @Column('text')
  sealed_value!: string;

  @Column('text', { array: true, nullable: true })
  algorithms!: DigestAlgorithm[] | null;

  @Column('integer', { nullable: true })
  salt_length!: number | null;

  @Column('boolean')
  require_expiration!: boolean;

  @Column('text', { array: true })
  scopes!: Scope[];

  @Column('integer')
  version!: number;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz')
  updated_at!: Date;
}
