import type { IncomingHttpHeaders, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ConnectorType } from '@assent/contracts';
import { type Received, Receiver } from '../receiver';

export interface ToolCall {
  /** The method and the path, such as `GET /v3/contacts`. */
  route: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: unknown;
}

export type ToolReply = [status: number, body?: unknown, headers?: Record<string, string>];

export interface Posted {
  url: string;
  body: string;
  headers: Record<string, string>;
}

/**
 * A mail tool on loopback, written from its vendor's description. It has one list that is connected. Its other methods
 * are what people do there.
 */
export abstract class StandIn {
  abstract readonly type: ConnectorType;
  abstract readonly listId: string;
  abstract apiKey: string;
  isDown = false;
  losesWebhooks = false;
  latencyMs = 0;
  /** It gives no more than this on a page, whatever is asked. */
  pageLimit = 1000;
  /** This many of the next calls get a 429. */
  refusesNext = 0;
  /** Calls that it has answered with 429 because they really were too many. */
  overruns = 0;
  writes = 0;
  /** Every webhook, also those that were lost. */
  readonly posted: Posted[] = [];
  protected open = 0;
  private readonly posting = new Set<Promise<unknown>>();
  private receiver?: Receiver;

  /** For `POST /v1/connectors`. */
  get settings(): { type: ConnectorType; list_id: string; api_key: string; base_url?: string } {
    return { type: this.type, list_id: this.listId, api_key: this.apiKey, base_url: this.receiver?.url };
  }

  async start(): Promise<this> {
    this.receiver = await Receiver.start((request, response) => this.respond(request, response), { remembers: false });
    this.receiver.unref();
    return this;
  }

  async stop(): Promise<void> {
    await this.receiver?.stop();
  }

  /** Whether a campaign to the list would reach them. */
  abstract mails(address: string): boolean;
  abstract has(address: string): boolean;
  abstract fieldsOf(address: string): Record<string, unknown>;
  /** Through the tool's own form, which also lifts their own unsubscription. */
  abstract signUp(address: string, options?: { isConfirmed?: boolean }): void;
  abstract unsubscribe(address: string): void;
  abstract bounce(address: string, reason: 'bounce' | 'complaint'): void;

  /** Until every webhook has been answered. */
  async delivered(): Promise<void> {
    await Promise.all(this.posting);
  }

  protected abstract isAllowed(call: ToolCall): boolean;
  protected abstract answer(call: ToolCall): ToolReply | Promise<ToolReply>;

  protected isOverLimit(): boolean {
    return false;
  }

  protected post(posted: Posted): void {
    this.posted.push(posted);
    if (this.losesWebhooks) return;
    const { url, ...request } = posted;
    const sending: Promise<unknown> = fetch(url, { method: 'POST', ...request })
      .then((response) => response.text())
      .catch(() => undefined)
      .finally(() => this.posting.delete(sending));
    this.posting.add(sending);
  }

  protected page<Item>(items: Iterable<Item>, offset: number, limit: number): Item[] {
    return [...items].slice(offset, offset + Math.min(limit, this.pageLimit));
  }

  private async respond({ path, headers, text }: Received, response: ServerResponse): Promise<void> {
    const { pathname, searchParams: query } = new URL(path, 'http://127.0.0.1');
    const call = {
      route: `${response.req.method} ${pathname}`,
      query,
      headers,
      body: JSON.parse(text || '{}') as unknown,
    };
    this.open++;
    const [status, body, more] = await this.reply(call).finally(() => this.open--);
    response.writeHead(status, { 'content-type': 'application/json', ...more }).end(JSON.stringify(body));
  }

  private async reply(call: ToolCall): Promise<ToolReply> {
    const tooMany: ToolReply = [429, { message: 'Too many requests' }, { 'x-sib-ratelimit-reset': '1' }];
    if (this.isDown) return [503];
    if (this.isOverLimit() && ++this.overruns) return tooMany;
    if (this.refusesNext > 0 && this.refusesNext--) return tooMany;
    if (!this.isAllowed(call)) return [this.type === 'listmonk' ? 403 : 401, { message: 'The key is not valid' }];
    if (this.latencyMs) await sleep(this.latencyMs);
    if (!call.route.startsWith('GET')) this.writes++;
    return this.answer(call);
  }
}
