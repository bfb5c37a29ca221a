import type { NoticeSettings } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('notices')
export class NoticeRow {
  @PrimaryColumn('text')
  organization_id!: string;

  /** What is missing has its default. */
  @Column('jsonb')
  settings!: Partial<Omit<NoticeSettings, 'organization_id'>>;
}

export const NOTICE_TABLES = [NoticeRow];
