import type { Role } from '@assent/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A removed member keeps their row, so that the history and the audit list can still name them. */
@Entity('members')
export class MemberRow {
  @PrimaryColumn('text')
  id!: string;

  @Column('text')
  organization_id!: string;

  @Column('text')
  email!: string;

  @Column('text', { nullable: true })
  name!: string | null;

  @Column('text', { nullable: true })
  invited_role!: Role | null;

  /** As of their last sign-in. It outranks the invited one. They have at least one of the two. */
  @Column('text', { nullable: true })
  claimed_role!: Role | null;

  /** With `subject`, who they are from their first sign-in on. In a removed member, the two keep a claim from counting. */
  @Column('text', { nullable: true })
  issuer!: string | null;

  @Column('text', { nullable: true })
  subject!: string | null;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz', { nullable: true })
  last_signed_in_at!: Date | null;

  @Column('timestamptz', { nullable: true })
  removed_at!: Date | null;
}

@Entity('member_sessions')
export class MemberSessionRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column('text')
  member_id!: string;

  @Column('timestamptz')
  expires_at!: Date;
}

export const MEMBER_TABLES = [MemberRow, MemberSessionRow];
