import type { RetentionCounts } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An organization's latest run. */
@Entity('retention_runs')
export class RetentionRunRow {
  @PrimaryColumn('text')
  organization_id!: string;

  /** Of the last user whom it has looked at. */
  @Column('bigint')
  after_position!: string;

  @Column('jsonb')
  counts!: RetentionCounts;

  @Column('timestamptz')
  started_at!: Date;

  @Column('timestamptz', { nullable: true })
  finished_at!: Date | null;

  /** Until then, one replica is taking the next step. */
  @Column('timestamptz')
  busy_until!: Date;
}
