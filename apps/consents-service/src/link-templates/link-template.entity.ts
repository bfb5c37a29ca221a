import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('link_templates')
export class LinkTemplateRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  organization_id!: string;

  /** Its key is in the links that use it, and nowhere else. */
  @Column('text')
  sealed!: string;

  @Column('timestamptz')
  kept_until!: Date;
}
