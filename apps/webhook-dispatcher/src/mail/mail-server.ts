import { type Attempt, type OutgoingMail, domainOf, readMailbox } from '@assent/contracts';
import { Gauge } from '@prometheus-io/client';
import { type SendMailOptions, type Transporter, createTransport } from 'nodemailer';
import type { Destination } from '../destinations/destination';
import type { Sent } from '../destinations/outcome.rules';
import type { MailServerSettings } from './mail-settings';
import { type SmtpFailure, type Trouble, troubleOf } from './reply.rules';

/** Wrong passwords in quick succession get an account locked. */
const REST_MS = { connection: 3000, credentials: 15_000 };
const MAX_REPLY_LENGTH = 500;

const failing = new Gauge({
  name: 'assent_mail_server_failing',
  help: '1 if the last attempt could not reach the mail server, or could not log in',
  labelNames: ['reason'],
});
for (const reason of Object.keys(REST_MS)) failing.set({ reason }, 0);

const ERRORS: Record<Trouble, string> = {
  credentials: 'The mail server did not accept the credentials in ASSENT_SMTP_URL',
  connection: 'The mail server could not be reached',
  later: 'The mail server asked to try again later',
  recipient: 'The mail server refused the address',
  content: 'The mail server refused the mail',
};

function meaningOf(trouble: Trouble | undefined): Omit<Sent, 'attempt'> {
  if (trouble === 'connection' || trouble === 'credentials') return { halt: { kind: 'wait', forMs: REST_MS[trouble] } };
  return trouble === 'recipient' || trouble === 'content' ? { refusal: trouble } : {};
}

/** The operator's SMTP server, as a destination. */
export class MailServer implements Destination<OutgoingMail> {
  /** Sooner than RFC 5321 asks, since this is the operator's own relay, and somebody is waiting. */
  readonly scheduleSeconds = [5, 20, 60, 180, 480, 1080];
  readonly neverGivesUp = true;
  private readonly transport: Transporter<{ response?: string }>;

  constructor(private readonly settings: MailServerSettings) {
    this.transport = createTransport(settings.url);
    this.note(undefined);
  }

  async send(mail: OutgoingMail): Promise<Sent> {
    const [started_at, startMs] = [new Date().toISOString(), performance.now()];
    let trouble: Trouble | undefined;
    let reply: SmtpFailure;
    try {
      reply = { responseCode: 250, response: (await this.transport.sendMail(this.messageOf(mail))).response };
    } catch (error) {
      reply = error as SmtpFailure;
      trouble = troubleOf(reply);
    }
    this.note(trouble);
    // A reply may repeat the address, so it is kept with the mail and never logged. The error is logged.
    const attempt: Attempt = {
      started_at,
      duration_ms: Math.round(performance.now() - startMs),
      succeeded: !trouble,
      status: reply.responseCode || null,
      error: trouble ? ERRORS[trouble] + (trouble === 'connection' ? ` (${reply.code ?? 'no code'})` : '') : null,
      response:
        (reply.response ?? (reply as Error).message)?.slice(0, MAX_REPLY_LENGTH).replace(/[\0\p{Cs}]/gu, '') ?? null,
    };
    return { attempt, ...meaningOf(trouble) };
  }

  close(): void {
    this.transport.close();
  }

  private note(trouble: Trouble | undefined): void {
    for (const reason of Object.keys(REST_MS)) failing.set({ reason }, Number(reason === trouble));
  }

  /** Addresses are objects, since nodemailer would read a string as a list. */
  private messageOf({ id, to, letter, isFromForm, createdAt }: OutgoingMail): SendMailOptions {
    const from = readMailbox(letter.from ?? '') ?? this.settings.from;
    return {
      from: { name: from.name || letter.senderName, address: from.address },
      to: { name: '', address: to },
      replyTo: readMailbox(letter.replyTo ?? ''),
      subject: letter.subject,
      text: letter.text,
      html: letter.html,
      // The same in every attempt, so that a mailbox that gets it twice can tell.
      messageId: `<${id}@${domainOf(this.settings.from.address)}>`,
      date: new Date(createdAt),
      headers: {
        'Auto-Submitted': 'auto-generated',
        'Content-Language': letter.language.replaceAll('_', '-'),
        ...(isFromForm && { 'Form-Sub': 'v=1; ip=none' }),
      },
      disableFileAccess: true,
      disableUrlAccess: true,
    };
  }
}
