import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Entry } from '../status/ledger.rules';

/** `UserRecord` says what the columns mean. */
@Entity('users')
export class UserRow {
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

  @Column('text')
  user_key!: string;

  @Column('integer')
  version!: number;

  @Column('integer')
  arrivals!: number;

  @Column('timestamptz')
  last_received_at!: Date;

  @Column('integer')
  entries!: number;

  /** `last_received_at` as of their last entry. The two differ once a release without history has written them. */
  @Column('timestamptz', { nullable: true })
  logged_at!: Date | null;

  /** `status/stored-status.ts` writes and reads these five. */
  @Column('text', { nullable: true })
  status!: string | null;

  @Column('text', { nullable: true })
  stamps!: string | null;

  @Column('jsonb', { nullable: true })
  ledger!: Entry[] | null;

  @Column('jsonb', { nullable: true })
  choices!: object | null;

  @Column('integer', { nullable: true })
  choices_entries!: number | null;

  @Column('integer')
  device_bytes!: number;

  @Column('timestamptz', { nullable: true })
  repeated_at!: Date | null;

  /** Only where it differs from `organization_user_id`. */
  @Column('text', { nullable: true })
  folded_id!: string | null;

  /** See `search/address-hashes.rules.ts`. */
  @Column('bigint', { array: true, nullable: true })
  address_hashes!: string[] | null;

  @Column('boolean')
  is_matched!: boolean;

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

  /** If the ID came with a user who was merged in: that user's key. */
  @Column('text', { nullable: true })
  user_key!: string | null;
}

/** An organization user ID that a user has given up, and that nobody has taken since. */
@Entity('former_ids')
export class FormerIdRow {
  @PrimaryColumn('text')
  id!: string;

  @PrimaryColumn('text')
  organization_id!: string;

  @Column('text')
  folded_id!: string;

  @Column('uuid')
  user_ref!: string;
}
