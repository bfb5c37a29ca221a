import { setTimeout as sleep } from 'node:timers/promises';
import type { Form } from '@assent/contracts';
import { Api, type Endpoints, type MailServer, submitForm, waitFor } from '@assent/test-stack';

const PAUSE_MS = 500;
const PATIENCE_MS = 90_000;

/** People who keep signing up while things break. Each who was told to check their inbox must find a mail there. */
export class SignUps {
  private readonly acknowledged: string[] = [];
  private readonly running: Promise<void>;
  private isStopped = false;

  private constructor(
    private readonly url: string,
    private readonly server: MailServer,
  ) {
    this.running = this.run();
  }

  static async start(endpoints: Endpoints, server: MailServer): Promise<SignUps> {
    const api = await Api.forNewOrganization(endpoints);
    const { url } = await api.ok<Form>('POST', '/v1/forms', { type: 'signup', name: 'Chaos', purposes_id: ['news'] });
    return new SignUps(url, server);
  }

  async more(count: number): Promise<void> {
    const wanted = this.acknowledged.length + count;
    await waitFor('more sign-ups', () => this.acknowledged.length >= wanted);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.running;
  }

  async problems(): Promise<string[]> {
    await this.stop();
    const missing = (): string[] => {
      const reached = new Set(this.server.mails.flatMap(({ recipients }) => recipients));
      return this.acknowledged.filter((address) => !reached.has(address));
    };
    await waitFor('the last mails', () => missing().length === 0, PATIENCE_MS).catch(() => undefined);
    console.log(`${this.acknowledged.length} sign-ups were acknowledged, and ${this.server.mails.length} mails came.`);

    const ids = this.server.mails.map(
      ({ recipients, raw }) => `${recipients.join()} ${/^Message-ID:\s*(\S+)/im.exec(String(raw))?.[1]}`,
    );
    const people = new Set(this.server.mails.map(({ recipients }) => recipients.join()));
    return [
      ...missing().map((address) => `The sign-up of ${address} was acknowledged, and got no mail`),
      ...(new Set(ids).size > people.size ? ['A mail was repeated under another Message-ID'] : []),
    ];
  }

  private async run(): Promise<void> {
    for (let n = 0; !this.isStopped; n++) {
      const email = `reader-${n}@example.com`;
      const reply = await submitForm(this.url, { email }).catch(() => undefined);
      if (reply?.status === 200) this.acknowledged.push(email);
      await sleep(PAUSE_MS);
    }
  }
}
