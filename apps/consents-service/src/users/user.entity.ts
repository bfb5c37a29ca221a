import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Entry } from '../status/ledger';

@Entity('users')
export class UserRow {
  /** Internal. Callers choose `id`, and may use it again after an erasure. */
  @PrimaryColumn('uuid')
  ref!: string;

  /** The order of the user list. The database assigns it. */
  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false, update: false })
  position?: number;

  @Column('text')
  organization_id!: string;

  @Column('text')
  id!: string;

  @Column('text', { nullable: true })
  organization_user_id!: string | null;

  /** What subscribers order this user's changes by. It never changes. */
  @Column('text')
  user_key!: string;

  @Column('integer')
  version!: number;

  /** Counts this user's writes, to break ties of effective time. */
  @Column('integer')
  arrivals!: number;

  @Column('timestamptz')
  last_received_at!: Date;

  /** The status and the profile: `edits` and all confirmed events, applied. */
  @Column('jsonb')
  ledger!: Entry[];

  /** What was written to the profile directly, which no replay of events would bring back. */
  @Column('jsonb')
  edits!: Entry[];

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz')
  updated_at!: Date;
}

/** Every `user.id` that finds a user: their own, and those of their devices. */
@Entity('user_ids')
export class UserIdRow {
  @PrimaryColumn('text')
  id!: string;

  @PrimaryColumn('text')
  organization_id!: string;

  @Column('uuid')
  user_ref!: string;
}
