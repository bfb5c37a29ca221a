import { Code, Id, LANGUAGE_PATTERN, Nested, OneOf, Shape, Text, Timestamp, WholeNumber } from '@assent/validation';
import { BrandId } from './brands';
import type { OrganizationCall } from './call';
import { Attempt } from './deliveries';
import { LinkPagesPatch } from './link-pages';
import { isMailAddress } from './mail-address';
import type { CursorPage } from './pages';

export const MAIL_TYPES = ['confirmation', 'preferences', 'test'] as const;
export type MailType = (typeof MAIL_TYPES)[number];

export const MAIL_STATUSES = ['queued', 'sent', 'outbox', 'bounced', 'failed', 'suppressed', 'expired'] as const;
export type MailStatus = (typeof MAIL_STATUSES)[number];

/** Stands where a mail's link goes. Whoever has the link can act as the person, so no record holds it. */
export const LINK_MARK = '{link}';

/** A mail's words and sender. None of it comes from a visitor. */
export interface Letter {
  subject: string;
  text: string;
  html: string;
  language: string;
  /** The brand's name. */
  senderName: string;
  from?: string;
  replyTo?: string;
}

export const withLink = ({ text, html }: Letter, url: string): Pick<Letter, 'text' | 'html'> => ({
  text: text.replaceAll(LINK_MARK, () => url),
  html: html.replaceAll(LINK_MARK, () => url.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)),
});

export class QueuedMail {
  @Id({ description: 'Also in its `Message-ID`.' })
  id!: string;

  @OneOf(MAIL_STATUSES, {
    description: '`sent`: the mail server took it. `outbox`: there is none, so it was not sent.',
  })
  status!: MailStatus;

  @Timestamp({ description: 'When its link stops working, and with that the attempts.' })
  expires_at!: string;
}

export class Mail extends QueuedMail {
  @OneOf(MAIL_TYPES)
  type!: MailType;

  @Text()
  to!: string;

  @Text({ maxLength: 4000 })
  subject!: string;

  @Id({ nullable: true })
  form_id!: string | null;

  @Id({ nullable: true })
  event_id!: string | null;

  @WholeNumber()
  attempt_count!: number;

  @Nested(() => Attempt, { nullable: true, description: "Its `status` is the mail server's reply code." })
  last_attempt!: Attempt | null;

  @Timestamp()
  created_at!: string;

  @Timestamp({ nullable: true })
  finished_at!: string | null;
}

export class MailDetail extends Mail {
  @Text({ nullable: true, description: '`null`: `ASSENT_MAIL_FROM`.' })
  from!: string | null;

  @Text({ nullable: true })
  reply_to!: string | null;

  @Text({ maxLength: 2 ** 20, description: '`{link}` stands for the link, except in the outbox.' })
  text!: string;

  @Text({ maxLength: 2 ** 20 })
  html!: string;

  @Text({ nullable: true, description: 'Only in the outbox, and for a key that may write.' })
  link!: string | null;

  @Nested(() => Attempt, { list: true, description: 'The last 10, oldest first.' })
  attempts!: Attempt[];
}

export class MailQuery {
  @OneOf(MAIL_STATUSES, { optional: true })
  status?: MailStatus;

  @Text({ optional: true, description: 'An address, in any letter case.' })
  to?: string;

  @Id({ optional: true })
  user_id?: string;

  @Text({ optional: true, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: 'The most items to return, up to 100.' })
  $limit?: number;
}

export class MailSetup {
  @OneOf(['smtp', 'outbox', 'none'], { description: 'Whether mail is sent, only kept, or neither.' })
  mode!: 'smtp' | 'outbox' | 'none';

  @Text({ nullable: true, description: 'The sender for brands that name none.' })
  from!: string | null;
}

export class MailOptions {
  @Id({ optional: true })
  organization_id?: string;

  @BrandId()
  brand_id?: string;

  @Code(LANGUAGE_PATTERN, { optional: true, expected: 'a language code such as en or pt-BR' })
  language?: string;
}

@Shape<TestMailInput>({
  check: ({ to }) => (isMailAddress(to.trim()) ? undefined : { to: 'must be one email address' }),
  example: { to: 'me@example.com', language: 'de' },
})
export class TestMailInput extends MailOptions {
  @Text()
  to!: string;

  @OneOf(['confirmation', 'preferences'], { optional: true, description: 'Default: `confirmation`.' })
  type?: Exclude<MailType, 'test'>;

  @Nested(() => LinkPagesPatch, { optional: true, description: 'Changes to try out. They are not stored.' })
  settings?: LinkPagesPatch;
}

export interface MailSubjects {
  'assent.mails.list': OrganizationCall<{ query: MailQuery }, CursorPage<Mail>>;
  'assent.mails.get': OrganizationCall<{ id: string }, MailDetail>;
  'assent.mails.test': OrganizationCall<{ to: string; letter: Letter }, QueuedMail>;
}
