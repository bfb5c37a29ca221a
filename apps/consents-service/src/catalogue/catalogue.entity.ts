import type { CatalogueItem, ItemKind, PurposeVersion } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ItemRecord, Tenure } from './items.rules';

/** PostgreSQL works it out from `content`, for queries that must not unpack that. */
const DERIVED = { insert: false, update: false, select: false, nullable: true };

@Entity('catalogue_items')
export class ItemRow implements ItemRecord {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('text')
  kind!: ItemKind;

  @PrimaryColumn('text', { collation: 'C' })
  id!: string;

  @Column('jsonb')
  content!: CatalogueItem;

  @Column('boolean')
  is_deleted!: boolean;

  @Column('jsonb')
  names!: Tenure[];

  @Column('text', { array: true })
  value_ids!: string[];

  @Column('integer')
  last_version!: number;

  @Column('integer', DERIVED)
  bytes?: number;

  @Column({ ...DERIVED, type: 'text', collation: 'C' })
  created_at?: string;

  @Column('integer', DERIVED)
  lifetime_days?: number;
}

/** Rows are only ever added. What writes need stands beside `content`, so that they never read the texts. */
@Entity('purpose_versions')
export class PurposeVersionRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('text', { collation: 'C' })
  purpose_id!: string;

  @PrimaryColumn('integer')
  version!: number;

  @Column('timestamptz')
  created_at!: Date;

  @Column('boolean')
  requires_new_consent!: boolean;

  @Column('json')
  content!: PurposeVersion;

  @Column('integer', DERIVED)
  bytes?: number;

  @Column('text', DERIVED)
  hash?: string;
}
