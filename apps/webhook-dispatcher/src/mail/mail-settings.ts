import { type MailSetup, type Mailbox, readMailbox } from '@assent/contracts';
import { SetupError } from '@assent/errors';
import type { Environment } from '@assent/settings';

const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;

export interface MailServerSettings {
  /** With every option of nodemailer's transport in its query. */
  url: string;
  from: Mailbox;
}

export class MailSettings {
  readonly server?: MailServerSettings;
  readonly setup: MailSetup;
  /** Connections to the mail server, from each replica. */
  readonly concurrency: number;

  constructor(environment: Environment) {
    this.concurrency = environment.integer('ASSENT_MAIL_CONCURRENCY', 8, 1, 64);
    const given = environment.optional('ASSENT_SMTP_URL');
    if (given === undefined) {
      this.setup = { mode: environment.flag('ASSENT_MAIL_OUTBOX', false) ? 'outbox' : 'none', from: null };
      return;
    }
    const sender = environment.required(
      'ASSENT_MAIL_FROM',
      'ASSENT_SMTP_URL needs it, as in: Acme <hello@example.com>',
    );
    const from = readMailbox(sender);
    if (!from)
      throw new SetupError(
        'ASSENT_MAIL_FROM must be one address, such as hello@example.com or Acme <hello@example.com>.',
      );
    this.server = { url: withDefaults(given, this.concurrency), from };
    this.setup = { mode: 'smtp', from: sender };
  }
}

/** The value is left out of the message, since it may hold a password. */
function withDefaults(given: string, concurrency: number): string {
  if (!/^smtps?:\/\/[^/]/i.test(given) || !URL.canParse(given))
    throw new SetupError(
      'ASSENT_SMTP_URL must be a URL such as smtp://user:password@mail.example.com:587, or with smtps://.',
    );
  const url = new URL(given);
  const defaults = {
    // Otherwise whoever sits in between can strip STARTTLS, and read the password.
    requireTLS: url.protocol === 'smtp:' && !LOOPBACK.test(url.hostname),
    pool: true,
    maxConnections: concurrency,
    // Retries are the dispatcher's, which puts each on record.
    maxRequeues: 0,
    connectionTimeout: 10_000,
    greetingTimeout: 10_000,
    socketTimeout: 30_000,
  };
  for (const [name, value] of Object.entries(defaults))
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  return url.href;
}
