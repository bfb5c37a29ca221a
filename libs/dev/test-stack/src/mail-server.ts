import { once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { freePort } from '@assent/embedded';
import PostalMime, { type Email } from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { type Reply, send } from './api';
import { waitFor } from './wait-for';

export interface ReceivedMail {
  recipients: string[];
  raw: Buffer;
}

/** Gives a reply such as `451 4.7.1 Later` to refuse with, or nothing to accept. */
export type MailResponder = (step: 'recipient' | 'data', to: string) => string | undefined;

const refusalOf = (reply: string | undefined): Error | undefined =>
  reply ? Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) }) : undefined;

export const linkInMail = (text = ''): string => /https?:\/\/\S+/.exec(text)?.[0] ?? '';

/** As a browser sends a form. */
export const submitForm = (
  url: string,
  fields: Record<string, string> | [string, string][],
  headers = {},
): Promise<Reply<string>> =>
  send('POST', url, new URLSearchParams(fields).toString(), {
    'content-type': 'application/x-www-form-urlencoded',
    ...headers,
  });

/** A real SMTP server on loopback that remembers what it was sent. It can be taken down and brought back. */
export class MailServer {
  readonly mails: ReceivedMail[] = [];
  /** Those that it refused after their data. */
  readonly refused: ReceivedMail[] = [];
  respond: MailResponder = () => undefined;
  password = 'correct horse';
  private server?: SMTPServer;

  private constructor(private readonly port: number) {}

  static async start(): Promise<MailServer> {
    const server = new MailServer(await freePort());
    await server.listen();
    return server;
  }

  /** What makes Assent send to it. */
  get env(): Record<string, string> {
    return {
      ASSENT_SMTP_URL: `smtp://assent:correct%20horse@127.0.0.1:${this.port}`,
      ASSENT_MAIL_FROM: 'consent@example.com',
    };
  }

  async listen(): Promise<void> {
    this.server = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 1,
      onAuth: ({ username, password }, _session, done): void =>
        password === this.password ? done(null, { user: username }) : done(new Error('Wrong password')),
      onRcptTo: ({ address }, _session, done): void => done(refusalOf(this.respond('recipient', address))),
      onData: (stream, { envelope }, done): void => {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        buffer(stream).then((raw) => {
          const refusal = refusalOf(this.respond('data', recipients.join()));
          (refusal ? this.refused : this.mails).push({ recipients, raw });
          done(refusal);
        }, done);
      },
    });
    // A client that is killed resets its connection.
    this.server.on('error', () => undefined);
    await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
  }

  /** Waits until at least so many have come for this address, and gives all of them. */
  async received(to: string, count = 1): Promise<Email[]> {
    const theirs = (): ReceivedMail[] => this.mails.filter(({ recipients }) => recipients.includes(to));
    await waitFor(`${count} mails to ${to}`, () => theirs().length >= count);
    return Promise.all(theirs().map(({ raw }) => PostalMime.parse(raw)));
  }

  stop(): Promise<void> {
    return new Promise((resolve) => (this.server ? this.server.close(resolve) : resolve()));
  }
}
