import type { Attempt, Letter, MailStatus, MailType } from '@assent/contracts';
import { BIGINT_AS_NUMBER } from '@assent/database';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** A mail that waits, or the record of one. It hangs on its user's row, so an erasure by any release takes it along. */
@Entity('mails')
export class MailRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  position!: number;

  @Column('text')
  organization_id!: string;

  /** None for a test. */
  @Column('uuid', { nullable: true })
  user_ref!: string | null;

  @Column('text')
  type!: MailType;

  @Column('text', { nullable: true })
  form_id!: string | null;

  @Column('text', { nullable: true })
  event_id!: string | null;

  @Column('text')
  address!: string;

  @Column('jsonb')
  letter!: Letter;

  /** Kept only while the mail waits, or lies in the outbox. */
  @Column('text', { nullable: true })
  sealed_link!: string;

  @Column('text')
  status!: MailStatus;

  @Column('jsonb')
  attempts!: Attempt[];

  @Column('integer')
  attempt_count!: number;

  /** With `first_attempt_at`, the place in the retry schedule. */
  @Column('integer')
  failures!: number;

  @Column('timestamptz', { nullable: true })
  first_attempt_at!: Date | null;

  /** While a dispatcher holds it, the end of that lease. */
  @Column('timestamptz')
  due_at!: Date;

  @Column('timestamptz')
  expires_at!: Date;

  @Column('timestamptz')
  created_at!: Date;

  @Column('timestamptz', { nullable: true })
  finished_at!: Date | null;
}

export type NewMail = Pick<
  MailRow,
  | 'id'
  | 'organization_id'
  | 'user_ref'
  | 'type'
  | 'form_id'
  | 'event_id'
  | 'address'
  | 'letter'
  | 'sealed_link'
  | 'expires_at'
>;

/** An event whose confirmation was mailed. */
@Entity('sign_ups')
class SignUpRow {
  @PrimaryColumn('text')
  event_id!: string;

  @PrimaryColumn('text')
  organization_id!: string;

  @Column({ type: 'bigint', transformer: BIGINT_AS_NUMBER })
  position!: number;

  @Column('text', { nullable: true })
  form_id!: string | null;

  @Column('timestamptz')
  created_at!: Date;
}

/** When a mailbox, by its keyed hash, was last mailed. */
@Entity('mail_quotas')
class MailQuotaRow {
  @PrimaryColumn('text')
  key!: string;

  @Column('timestamptz', { array: true })
  times!: Date[];
}

export const MAIL_TABLES = [MailRow, SignUpRow, MailQuotaRow];
