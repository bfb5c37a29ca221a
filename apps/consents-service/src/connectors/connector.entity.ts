import type { Attempt, ContactStanding, DifferenceKind } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Verdict } from '../audience/verdict.rules';

const OPTIONAL_NUMBER = {
  type: 'bigint',
  nullable: true,
  transformer: {
    ...BIGINT_AS_NUMBER,
    from: (value: string | null): number | null => (value === null ? null : Number(value)),
  },
} as const;

/** The purpose that a connector follows. Whoever writes several of its contacts locks this row first. */
@Entity('connector_watches')
export class WatchRow {
  /** The connector's. */
  @PrimaryColumn('uuid') id!: string;
  @Column('text') organization_id!: string;
  @Column('text') purpose!: string;
  @Column('text') regulation!: string;
  /** The organization's settings as its users were judged by them. When they change, all are judged again. */
  @Column('text', { nullable: true }) rule!: string | null;
  /** How far that has come. */
  @Column(OPTIONAL_NUMBER) scan_after!: number | null;
  /** Every user has been judged once. */
  @Column('boolean') is_ready!: boolean;
}

/** A user who was written or deleted, or else an address or a domain that was suppressed or lifted. */
@Entity('contact_news')
export class NewsRow {
  @PrimaryColumn('uuid') connector_id!: string;
  @Column('uuid', { nullable: true }) user_ref!: string | null;
  /** Whom a deleted user was merged into. */
  @Column('uuid', { nullable: true }) heir_ref!: string | null;
  /** For a deleted user, their organization user ID or one of their addresses. */
  @Column('text', { nullable: true }) address!: string | null;
  /** Somebody asked for this erasure. */
  @Column('boolean') is_demanded!: boolean;
  @Column('timestamptz') queued_at!: Date;
}

/** A user who has an address or had it, and what they have chosen. */
@Entity('contact_users')
export class HolderRow {
  @PrimaryColumn('uuid') connector_id!: string;
  /** The address, as `plainKeyOf` spells it. */
  @PrimaryColumn('text') key!: string;
  @PrimaryColumn('uuid') user_ref!: string;
  @Column('text') user_id!: string;
  @Column('boolean') is_former!: boolean;
  @Column('text', { nullable: true }) present_address!: string | null;
  @Column('text') choice!: Verdict['reason'];
  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER }) chosen_ms!: number;
  @Column(OPTIONAL_NUMBER) lapses_ms!: number | null;
}

/** An address that either side knows. It is its own place in the connector's queue, and so keeps its own order. */
@Entity('contacts')
export class ContactRow {
  @PrimaryColumn('uuid') connector_id!: string;
  @PrimaryColumn('text') key!: string;
  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER, insert: false, update: false }) position!: number;
  /** As the tool spells it, once that is known. */
  @Column('text') address!: string;

  /** These three are as last judged. A change in any of them makes the contact due. */
  @Column('text') standing!: ContactStanding;
  @Column('text', { nullable: true }) user_id!: string | null;
  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER }) chosen_ms!: number;
  /** Its user was erased. The row goes once the tool has deleted them. */
  @Column('boolean') is_erased!: boolean;

  /** See `Memory`. */
  @Column(OPTIONAL_NUMBER) joined_ms!: number | null;
  @Column(OPTIONAL_NUMBER) removed_ms!: number | null;
  @Column(OPTIONAL_NUMBER) left_ms!: number | null;
  @Column('text', { nullable: true }) linked_for!: string | null;
  @Column('timestamptz', { nullable: true }) linked_at!: Date | null;

  @Column('integer') revision!: number;
  @Column('smallint', { nullable: true }) priority!: number | null;
  @Column('timestamptz', { nullable: true }) due_at!: Date | null;
  @Column('timestamptz', { nullable: true }) waiting_since!: Date | null;
  @Column('integer') failures!: number;
  @Column(OPTIONAL_NUMBER) first_attempt_ms!: number | null;
  @Column(OPTIONAL_NUMBER) attempted_ms!: number | null;
  @Column('jsonb', { nullable: true }) attempt!: Attempt | null;
  @Column('text', { nullable: true }) problem!: string | null;
  @Column('boolean') is_refused!: boolean;

  /** When the last comparison began that saw it in the tool. */
  @Column(OPTIONAL_NUMBER) seen_ms!: number | null;
  @Column('text', { nullable: true }) difference!: DifferenceKind | null;
  @Column('boolean') is_mended!: boolean;
}

export const CONNECTOR_TABLES = [WatchRow, NewsRow, HolderRow, ContactRow];
