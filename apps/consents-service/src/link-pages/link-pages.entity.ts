import type { LinkPages } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Apart from the organization's row, which every click reads, because a logo is large. */
@Entity('link_pages')
export class LinkPagesRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @Column('text', { nullable: true })
  logo!: string | null;

  /** What is missing has its default. */
  @Column('jsonb')
  settings!: Partial<Omit<LinkPages, 'organization_id' | 'logo'>>;
}
