import type { SuppressionReason } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One reason not to mail one address. An address may have several. */
@Entity('suppressions')
export class SuppressionRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false, update: false })
  position!: number;

  @Column('text')
  organization_id!: string;

  /** An address, a domain or a hash, as `suppression-keys.rules.ts` writes them. */
  @Column('text')
  key!: string;

  @Column('text')
  reason!: SuppressionReason;

  /** The import that brought it, as long as nobody else has said the same. Undoing that import lifts it. */
  @Column('uuid', { nullable: true })
  import_id!: string | null;

  @Column('timestamptz')
  created_at!: Date;
}

/** What an organization's addresses are hashed with. It never changes: rotating keys only seals it again. */
@Entity('suppression_keys')
export class SuppressionKeyRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @Column('text')
  sealed_key!: string;
}

export const SUPPRESSION_TABLES = [SuppressionRow, SuppressionKeyRow];
