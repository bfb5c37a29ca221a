import type { ConsentEvent } from '@assent/event-schema';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { EventRecord } from '../users/records.rules';

@Entity('events')
export class EventRow implements EventRecord {
  @PrimaryColumn('text')
  id!: string;

  @PrimaryColumn('text')
  organization_id!: string;

  @Column('uuid')
  user_ref!: string;

  @Column('timestamptz')
  created_at!: Date;

  @Column('integer')
  position!: number;

  @Column('timestamptz', { nullable: true })
  effective_at!: Date | null;

  @Column('integer')
  arrival!: number;

  @Column('text', { nullable: true })
  fingerprint!: string | null;

  @Column('jsonb')
  content!: ConsentEvent;

  @Column('timestamptz', { nullable: true })
  received_at?: Date | null;
}
