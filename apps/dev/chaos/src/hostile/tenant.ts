import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Api, waitFor } from '@assent/test-stack';
import type { Dice } from '../histories/dice';
import { Edges, range } from './edges';

/** The answers with which Assent says that input is past a limit, or, if it keeps saying so, past its deadline. */
const TOO_MUCH = [400, 409, 413, 414, 429, 431, 503];
/** Longer answers are only counted. */
const KEPT_BYTES = 16 * 2 ** 20;
const SILENCE_MS = 60_000;
const READS_AT_ONCE = 5;
const MAX_ATTEMPTS = 4;

/** A method and a path of the OpenAPI description, such as `GET /v1/keys/{id}`. */
export type Route = `${'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'} /${string}`;

export interface Call {
  /** For the parameters in the path, in order. */
  ids?: string[];
  query?: Record<string, string | number | boolean>;
  /** Text is sent as a form, and anything else as JSON. */
  body?: unknown;
  /** In place of the tenant's own. */
  token?: string;
}

export type MakeCall = (edges: Edges, index: number) => Call | Promise<Call>;

export interface Answer {
  /** 0 if it broke off. */
  status: number;
  bytes: number;
  /** Its beginning. */
  text: string;
}

export const isAccepted = ({ status }: Answer): boolean => status >= 200 && status < 400;

/** An organization that sends the most that Assent will take. */
export class Tenant {
  readonly edges: Edges;
  readonly secret = { id: 'own', secret: 'known to the hostile tenant' };
  readonly problems = new Set<string>();
  readonly totals = { requests: 0, refused: 0, sentBytes: 0, readBytes: 0 };
  lastRoute?: Route;
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    readonly api: Api,
    dice: Dice,
    /** Where its webhooks go. */
    readonly receiverUrl: string,
    /** Ends whatever it is doing. */
    private readonly signal: AbortSignal,
  ) {
    this.edges = new Edges(dice);
  }

  /** One request. It may be refused or turned away, but it must not fail. */
  async send(route: Route, { ids = [], query = {}, body, token = this.api.token }: Call = {}): Promise<Answer> {
    this.signal.throwIfAborted();
    this.lastRoute = route;
    const [method, template = ''] = route.split(' ');
    const path = ids.reduce((rest, id) => rest.replace(/\{\w+\}/, encodeURIComponent(id)), template);
    const search = new URLSearchParams(
      Object.entries(query).map(([name, value]): [string, string] => [name, String(value)]),
    );
    const payload = Buffer.from(typeof body === 'string' ? body : (JSON.stringify(body) ?? ''));
    const headers = {
      authorization: `Bearer ${token}`,
      accept: 'text/html, */*',
      'content-length': payload.length,
      ...(body !== undefined && {
        'content-type': typeof body === 'string' ? 'application/x-www-form-urlencoded' : 'application/json',
      }),
    };

    const answer = await this.exchange(`${this.api.url}${path}?${search.toString()}`, { method, headers }, payload);
    this.totals.requests++;
    this.totals.sentBytes += payload.length;
    this.totals.readBytes += answer.bytes;
    if (!isAccepted(answer)) this.totals.refused++;
    if (answer.status === 500) this.problems.add(`${route} answered 500`);
    return answer;
  }

  /** Waits while Assent is busy, as its manual asks. */
  async insist(route: Route, call?: Call): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      const answer = await this.send(route, call);
      if (![0, 503].includes(answer.status) || attempt === MAX_ATTEMPTS) return answer;
      await sleep(1000);
    }
  }

  /**
   * Sends `count` requests, each as large as is accepted: what is past a limit is made smaller and sent again. So a limit
   * that is lowered later is still met at its edge. It stops when not even a small one is taken, and gives the others' answers.
   */
  async flood(route: Route, count: number, make: MakeCall, atOnce = 4): Promise<Answer[]> {
    const accepted: Answer[] = [];
    let edges: Edges | undefined = this.edges;
    let [next, last] = [0, { status: 0, text: '' }];
    const sendOne = async (index: number): Promise<void> => {
      for (let tried = edges; tried; tried = edges) {
        const answer = (last = await this.insist(route, await make(tried, index)));
        if (isAccepted(answer)) accepted.push(answer);
        if (!TOO_MUCH.includes(answer.status)) return;
        if (edges === tried) edges = tried.smaller();
      }
    };
    // The first finds the edge alone.
    await sendOne(next++);
    await Promise.all(
      range(atOnce).map(async () => {
        while (edges && next < count) await sendOne(next++);
      }),
    );
    if (accepted.length === 0) this.problems.add(`${route} took nothing: ${last.status} ${last.text.slice(0, 200)}`);
    return accepted;
  }

  /** One request, as large as is accepted. Gives the fields of its answer. */
  async push(route: Route, make: MakeCall): Promise<Record<string, string>> {
    const [answer] = await this.flood(route, 1, make);
    return answer?.text.startsWith('{') && answer.bytes <= KEPT_BYTES
      ? (JSON.parse(answer.text) as Record<string, string>)
      : {};
  }

  /** Several reads at once. Any may be turned away, but what was stored must open: by itself, the read must succeed. */
  async read(route: Route, call?: Call): Promise<Answer> {
    const answers = await Promise.all(range(READS_AT_ONCE).map(() => this.send(route, call)));
    const answer = answers.find(isAccepted) ?? (await this.insist(route, call));
    const isReceipt = route.endsWith('/receipt');
    const lacksProvider = route === 'GET /v1/sign-in' && answer.status === 404;
    if (!isAccepted(answer) && !lacksProvider && !(isReceipt && answer.status === 409))
      this.problems.add(`${route} does not open: ${answer.status} ${answer.text.slice(0, 200)}`);
    if (isReceipt && answer.bytes > 32 * 2 ** 20) this.problems.add(`${route} answered with ${answer.bytes} bytes`);
    return answer;
  }

  /** Waits until these webhooks have had a change, and have no delivery left to attempt. */
  async untilAttempted(webhookIds: string[]): Promise<void> {
    for (const id of webhookIds) {
      const isDone = async (): Promise<boolean> => {
        const { text } = await this.send('GET /v1/webhooks/{id}/health', { ids: [id] });
        const { pending, delivered, dead } = JSON.parse(text) as { pending: number; delivered: number; dead: number };
        return pending === 0 && delivered + dead > 0;
      };
      await waitFor('its deliveries to be attempted', async () => this.signal.aborted || isDone(), 120_000);
    }
  }

  close(): void {
    this.agent.destroy();
  }

  private async exchange(url: string, options: object, payload: Buffer): Promise<Answer> {
    const outgoing = request(url, { ...options, agent: this.agent, timeout: SILENCE_MS });
    outgoing.on('timeout', () => outgoing.destroy(new Error('no answer'))).on('error', () => undefined);
    outgoing.end(payload);
    const kept: Buffer[] = [];
    let bytes = 0;
    try {
      const [response] = (await once(outgoing, 'response')) as [IncomingMessage];
      for await (const chunk of response as AsyncIterable<Buffer>) {
        if (bytes <= KEPT_BYTES) kept.push(chunk);
        bytes += chunk.length;
      }
      return { status: response.statusCode ?? 0, bytes, text: Buffer.concat(kept).toString() };
    } catch (error) {
      return { status: 0, bytes, text: String(error) };
    }
  }
}
