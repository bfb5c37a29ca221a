import type { ConsentEvent } from '@assent/event-schema';
import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('events')
export class EventRow {
  @PrimaryColumn('text')
  id!: string;

  @PrimaryColumn('text')
  organization_id!: string;

  @Column('uuid')
  user_ref!: string;

  /** With `position`, the order of the event list. Neither ever changes. */
  @Column('timestamptz')
  created_at!: Date;

  @Column('integer')
  position!: number;

  /** With `arrival`, the event's rank in the status. `null` while it is pending; confirming sets both. */
  @Column('timestamptz', { nullable: true })
  effective_at!: Date | null;

  @Column('integer')
  arrival!: number;

  /** Of the request that created the event, if that brought an ID. It tells a retry from a clash, even after edits. */
  @Column('text', { nullable: true })
  fingerprint!: string | null;

  /** The event as the API shows it. */
  @Column('jsonb')
  content!: ConsentEvent;
}
