import type { AuditAction, AuditActor } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import type { JsonRecord } from '@assent/validation';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('audit')
export class AuditRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false })
  position!: number;

  @Column('text')
  organization_id!: string;

  @Column('timestamptz')
  created_at!: Date;

  @Column('text')
  action!: AuditAction;

  @Column('text')
  actor!: AuditActor['type'];

  /** Or a member's ID. `actor` is `key` for them too, which is all that older replicas know. */
  @Column('text', { nullable: true })
  key_id!: string | null;

  @Column('text', { nullable: true })
  target_id!: string | null;

  @Column('jsonb')
  details!: JsonRecord;
}
