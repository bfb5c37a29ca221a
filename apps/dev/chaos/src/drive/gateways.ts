import { Agent, type IncomingMessage, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than any pause: a paused gateway starts on a request when it wakes, however old that is. */
const TIMEOUT_MS = 60_000;
const RETRY_MS = 200;

export interface Request {
  method: string;
  path: string;
  body?: unknown;
  token?: string;
}

export interface Response {
  status: number;
  text: string;
}

/** The request was accepted, and its fate is unknown. */
export class Outage extends Error {}

/** A load balancer that counts. It uses Node's plain client, which leaves more of the machine to Assent than `fetch`. */
export class Gateways {
  failures = 0;
  lastFailure = { atMs: 0, text: '' };
  /** Answers with 500, which no outage excuses. */
  readonly errors: string[] = [];
  private readonly agent = new Agent({ keepAlive: true });
  private readonly underWay = new Set<Promise<Response>>();
  private turn = 0;

  constructor(private readonly urls: string[]) {}

  send(message: Request): Promise<Response> {
    const sending = this.sendToAny(message).finally(() => this.underWay.delete(sending));
    this.underWay.add(sending);
    return sending;
  }

  /** Waits until every request that is under way now has been answered, or has failed. */
  async settled(): Promise<void> {
    await Promise.allSettled([...this.underWay]);
  }

  /** For what changes nothing, and so can be sent until it is answered. */
  async ask(message: Request): Promise<Response> {
    for (; ; await sleep(5 * RETRY_MS)) {
      const response = await this.send(message).catch(() => undefined);
      if (response) return response;
    }
  }

  close(): void {
    this.agent.destroy();
  }

  private async sendToAny(message: Request): Promise<Response> {
    for (let attempt = 1; ; attempt++) {
      const what = `${message.method} ${message.path.split('?')[0]?.slice(0, 40)}`;
      try {
        const response = await this.sendTo(this.urls[this.turn++ % this.urls.length] as string, message);
        if (response.status < 500) return response;
        if (response.status === 500) this.errors.push(`${what} answered 500`);
        throw new Error(`status ${response.status}`);
      } catch (error) {
        // A refused connection took nothing with it.
        if ((error as NodeJS.ErrnoException).code !== 'ECONNREFUSED') throw this.failed(`${what}: ${String(error)}`);
        if (attempt >= this.urls.length) await sleep(RETRY_MS);
      }
    }
  }

  private failed(text: string): Outage {
    this.failures++;
    this.lastFailure = { atMs: Date.now(), text };
    return new Outage(text);
  }

  private sendTo(url: string, { method, path, body, token }: Request): Promise<Response> {
    const headers = {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body !== undefined && {
        'content-type': typeof body === 'string' ? 'application/x-www-form-urlencoded' : 'application/json',
      }),
    };
    return new Promise((resolve, reject) => {
      const read = (response: IncomingMessage): void => {
        let text = '';
        response.setEncoding('utf8').on('error', reject);
        response.on('data', (piece: string) => (text += piece));
        response.on('end', () => resolve({ status: response.statusCode ?? 0, text }));
      };
      const outgoing = request(url + path, { method, headers, agent: this.agent, timeout: TIMEOUT_MS }, read);
      outgoing.on('timeout', () => outgoing.destroy(new Error('no answer'))).on('error', reject);
      outgoing.end(typeof body === 'string' ? body : JSON.stringify(body));
    });
  }
}
