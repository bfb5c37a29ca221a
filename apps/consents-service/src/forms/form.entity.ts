import type { FormType, Submission } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('forms')
export class FormRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  organization_id!: string;

  @Column('text')
  type!: FormType;

  @Column('text')
  name!: string;

  @Column('text', { array: true })
  purposes_id!: string[];

  @Column('text', { nullable: true })
  brand_id!: string | null;

  @Column('text')
  regulation!: string;

  /** Where whoever saved it last reached Assent. */
  @Column('text')
  base_url!: string;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz')
  updated_at!: Date;
}

/** Somebody has asked for the link to their preferences, and it is not yet known whether they are a user. */
@Entity('link_requests')
export class LinkRequestRow {
  /** Its mail takes it. */
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text')
  organization_id!: string;

  @Column('jsonb')
  submission!: Submission;

  @Column('timestamptz', { default: () => 'now()' })
  created_at!: Date;

  @Column('timestamptz', { default: () => 'now()' })
  due_at!: Date;
}
