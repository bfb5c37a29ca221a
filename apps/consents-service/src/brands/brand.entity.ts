import type { LinkPages } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('brands')
export class BrandRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  organization_id!: string;

  @Column('text')
  name!: string;

  @Column('text', { nullable: true })
  logo!: string | null;

  @Column('jsonb')
  settings!: Omit<LinkPages, 'organization_id' | 'logo'>;

  /** The row stays, since links in old mail must keep their look, and must not come to cover other brands' purposes. */
  @Column('boolean')
  is_deleted!: boolean;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz')
  updated_at!: Date;
}
