import type { NumberedKind } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('numeric_ids')
export class NumericIdRow {
  @PrimaryColumn('text')
  organization_id!: string;

  @PrimaryColumn('text')
  kind!: NumberedKind;

  /** The purpose's or vendor's own ID. */
  @PrimaryColumn('text')
  id!: string;

  @Column('integer')
  numeric_id!: number;

  @Column('timestamptz')
  created_at!: Date;
}
