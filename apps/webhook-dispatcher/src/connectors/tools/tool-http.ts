import { setTimeout as sleep } from 'node:timers/promises';
import { errorMessage } from '@assent/errors';
import { isRecord } from '@assent/validation';
import type { Halt } from '../../destinations/outcome.rules';
import { retryAfterMs } from '../../destinations/retry.rules';
import { Slots } from '../../destinations/slots';
import { excerpt } from '../../outbound/excerpt.rules';
import type { HttpClient, JsonAnswer } from '../../outbound/http-client';
import { jsonIn } from './answers.rules';

const MB = 1024 * 1024;
const PAGE = { bytes: 16 * MB, timeoutMs: 120_000 };
const USUAL_WAIT_MS = 2000;
/** A tool whose list never ends must not hold its connector for ever. */
const MOST_PAGES = 20_000;

/** Its message holds nothing of the tool's answer, which may name an address, and so it may be logged. */
export class ToolError extends Error {
  constructor(
    message: string,
    readonly meaning: { status?: number; response?: string; halt?: Halt; isRefusal?: boolean } = {},
  ) {
    super(message);
  }
}

/** For what a tool may lack, or have already. */
export function unlessRefused(error: unknown): undefined {
  const { isRefusal, status, halt } = error instanceof ToolError ? error.meaning : {};
  if (isRefusal || status === 404 || (status === 403 && halt?.kind === 'pause')) return undefined;
  throw error;
}

export function unlessMissing(error: unknown): undefined {
  if (error instanceof ToolError && error.meaning.status === 404) return undefined;
  throw error;
}

/** How a tool must be spoken to. */
export interface Manners {
  name: string;
  headers: (apiKey: string) => Record<string, string>;
  /** Requests at once with one key, and the least time between two. */
  pace: { atOnce: number; gapMs: number };
}

/** Keeps the requests with one key within the tool's limits. */
export class Pacer {
  private readonly slots: Slots;
  private nextAt = 0;

  constructor(private readonly pace: Manners['pace']) {
    this.slots = new Slots(pace.atOnce);
  }

  run<Result>(request: () => Promise<Result>): Promise<Result> {
    return this.slots.run(async () => {
      const waitMs = Math.max(0, this.nextAt - performance.now());
      this.nextAt = performance.now() + waitMs + this.pace.gapMs;
      if (waitMs > 0) await sleep(waitMs);
      return request();
    });
  }
}

export interface Line {
  client: HttpClient;
  adapter: Manners;
  baseUrl: string;
  apiKey: string;
  pacer: Pacer;
  timeoutMs: number;
  /** Once it is aborted, no request begins, and those under way end. */
  signal?: AbortSignal;
}

/** A tool's API. It says what each failure means, alike for all tools. */
export class ToolHttp {
  private halted?: { error: ToolError; untilMs: number };

  constructor(private readonly line: Line) {}

  async get<Body>(path: string, query: Record<string, string | number> = {}, isPage = false): Promise<Body> {
    const search = new URLSearchParams(query as Record<string, string>).toString();
    const body = await this.request('GET', search ? `${path}?${search}` : path, undefined, isPage);
    if (!isRecord(body)) throw this.unreadable();
    return body as Body;
  }

  send<Body>(method: string, path: string, body?: object): Promise<Body | undefined> {
    return this.request(method, path, body, false) as Promise<Body | undefined>;
  }

  /**
   * A long list, page by page. `read` is told how many items and pages came before, since a tool may give fewer than it
   * was asked for. A page is tried again by itself, so that one rate limit does not undo an hour's reading.
   */
  async *pages<Item>(
    read: (offset: number, page: number) => Promise<{ items?: Item[] | null; total?: number }>,
  ): AsyncGenerator<Item[]> {
    for (let [offset, page, failures] = [0, 1, 0]; page <= MOST_PAGES;) {
      let answer: Awaited<ReturnType<typeof read>>;
      try {
        answer = await read(offset, page);
      } catch (error) {
        if (!(error instanceof ToolError)) throw error;
        const { halt, isRefusal, status } = error.meaning;
        if (isRefusal || status === 404 || halt?.kind === 'pause' || ++failures > (halt ? 20 : 2)) throw error;
        await sleep(halt?.forMs ?? 500 * failures, undefined, { signal: this.line.signal });
        continue;
      }
      const { items, total } = answer;
      // An answer that is no list must not pass for an empty one.
      if (!Array.isArray(items) && total !== 0 && !(items == null && offset > 0)) throw this.unreadable();
      if (!items?.length) return;
      yield items;
      [offset, page, failures] = [offset + items.length, page + 1, 0];
      if (offset >= (total ?? Infinity)) return;
    }
    throw new ToolError(`${this.line.adapter.name}'s list is too long.`);
  }

  private unreadable(): ToolError {
    return new ToolError(`${this.line.adapter.name}'s answer could not be read. Check base_url.`);
  }

  private request(method: string, path: string, body: object | undefined, isPage: boolean): Promise<unknown> {
    const { client, adapter, baseUrl, apiKey, pacer, signal } = this.line;
    const { bytes, timeoutMs } = isPage ? PAGE : { bytes: MB, timeoutMs: this.line.timeoutMs };
    return pacer.run(async () => {
      if (this.halted && Date.now() < this.halted.untilMs) throw this.halted.error;
      const request = { method, url: baseUrl + path, headers: adapter.headers(apiKey), body, bytes, timeoutMs, signal };
      const answer = await client.askJson(request).catch((error: unknown) => {
        throw new ToolError(`${adapter.name} did not answer: ${errorMessage(error)}`);
      });
      if (answer.status >= 200 && answer.status < 300) return jsonIn(answer.body);

      const error = this.errorIn(answer);
      const { halt } = error.meaning;
      if (halt?.kind === 'wait') this.halted = { error, untilMs: Date.now() + halt.forMs - 20 };
      throw error;
    });
  }

  private errorIn({ status, headers, body }: JsonAnswer): ToolError {
    const { adapter, apiKey } = this.line;
    const said = { status, response: excerpt(body, [apiKey, ...Object.values(adapter.headers(apiKey))]) };
    const json = jsonIn(body);
    // Under load, Mailchimp may answer 403 with no JSON.
    if (status === 429 || (status === 403 && json === undefined)) {
      const asked = retryAfterMs(headers['x-sib-ratelimit-reset'] ?? headers['retry-after'], Date.now());
      const halt = { kind: 'wait', forMs: Math.max(asked ?? USUAL_WAIT_MS, 250) } as const;
      return new ToolError(`${adapter.name} asks for fewer requests.`, { ...said, halt });
    }
    if (status === 401 || status === 403) {
      const reason = `${adapter.name} refuses the key, with ${status}.`;
      return new ToolError(reason, { ...said, halt: { kind: 'pause', reason } });
    }
    const isRefusal = status >= 400 && status < 500 && ![404, 408, 409].includes(status);
    return new ToolError(`${adapter.name} answered ${status}.`, { ...said, isRefusal });
  }
}
