import { setTimeout as sleep } from 'node:timers/promises';
import type { Secret } from '@assent/contracts';
import { buildDigestLink } from '@assent/digest';
import { errorCode, errorMessage } from '@assent/errors';
import { type Api, type Replica, eventWith, send, waitFor } from '@assent/test-stack';
import type { Acknowledged } from './check';

const WRITERS = 12;
/** Every writer writes to every user, so that replicas contend for the same rows. */
const USERS = 60;
/** A pause after each write keeps the load steady, and leaves the machine room to restart what was killed. */
const PAUSE_MS = 60;
const RETRY_MS = 100;
const MAX_EVENTS = 500_000;
const DONE_PAGE = 'https://example.com/done';

/**
 * Steady writes and link clicks, through all gateways in turn. Each writer owns one purpose and repeats a request until
 * it is acknowledged, so its last acknowledged choice for a user is what that user's status must show.
 */
export class Traffic {
  readonly acknowledged: Acknowledged[] = [];
  /** Those that were accepted. A refused connection is not: a load balancer would simply try another gateway. */
  failedRequests = 0;
  lastFailure = '';
  private readonly doneBy = Array<number>(WRITERS).fill(0);
  private readonly writers: Promise<void>[];
  private requests = 0;
  private stopping = false;

  private constructor(
    private readonly api: Api,
    private readonly gateways: Replica[],
    private readonly secret: Secret,
  ) {
    this.writers = this.doneBy.map((_count, writer) => this.keepWriting(writer));
  }

  static async start(api: Api, gateways: Replica[]): Promise<Traffic> {
    return new Traffic(api, gateways, await api.ok<Secret>('POST', '/v1/secrets', { name: 'Links' }));
  }

  /** Waits until every writer has got a whole new request through, and this many more events are acknowledged. */
  async recovered(events: number): Promise<void> {
    const [before, target] = [[...this.doneBy], this.acknowledged.length + events];
    const isRecovered = (): boolean =>
      this.acknowledged.length >= target && this.doneBy.every((count, writer) => count > (before[writer] ?? 0) + 1);
    await waitFor('writes to be acknowledged', isRecovered, 180_000).catch((error: unknown) => {
      throw new Error(`${errorMessage(error)}. The last failure: ${this.lastFailure}`);
    });
  }

  /** Waits until an outage has been felt. */
  async disturbed(): Promise<void> {
    const before = this.failedRequests;
    await waitFor('requests to fail', () => this.failedRequests >= before + WRITERS);
  }

  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.writers);
  }

  private async keepWriting(writer: number): Promise<void> {
    for (let n = 0; !this.stopping && this.acknowledged.length < MAX_EVENTS; n++) {
      const choice: Acknowledged = {
        id: `event-${writer}-${n}`,
        // Twice in a row to one user, with opposite choices: the pair that a reordering would turn round.
        user: `user-${((n >> 1) * 7 + writer) % USERS}`,
        purpose: `purpose-${writer}`,
        enabled: (n + Math.floor(n / (2 * USERS))) % 2 === 0,
        byLink: writer % 3 === 0,
      };
      while (!(await this.attempt(choice))) {
        if (this.stopping) return;
        await sleep(RETRY_MS);
      }
      this.acknowledged.push(choice);
      this.doneBy[writer] = n + 1;
      await sleep(PAUSE_MS);
    }
  }

  private async attempt(choice: Acknowledged): Promise<boolean> {
    const { url } = this.gateways[this.requests++ % this.gateways.length] as Replica;
    try {
      if (choice.byLink) await this.click(url, choice);
      else await this.api.with({ url }).choose(choice.user, { [choice.purpose]: choice.enabled }, { id: choice.id });
      return true;
    } catch (error) {
      const code = errorCode((error as Error).cause);
      if (code === 'ECONNREFUSED') return false;
      this.failedRequests++;
      this.lastFailure = `${errorMessage(error)} ${code ?? ''}`;
      return false;
    }
  }

  private async click(baseUrl: string, { id, user, purpose, enabled }: Acknowledged): Promise<void> {
    const link = buildDigestLink({
      baseUrl,
      key: this.api.credentials.public_key,
      secretId: this.secret.id,
      secret: this.secret.secret ?? '',
      organizationUserId: user,
      event: { id, ...eventWith({ [purpose]: enabled }) },
      redirectUrl: DONE_PAGE,
    });
    const { status, headers } = await send('GET', link);
    if (headers.get('location') !== DONE_PAGE)
      throw new Error(`A click answered ${status} ${headers.get('location') ?? ''}`);
  }
}
