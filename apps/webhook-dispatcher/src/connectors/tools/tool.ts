import type { ToolList } from '@assent/contracts';
import type { ToolHttp } from './tool-http';

/** An address, as a tool has it. */
export interface Member {
  address: string;
  /** `pending` waits for its opt-in to be confirmed. `absent` is not on the list. */
  status: 'subscribed' | 'pending' | 'unsubscribed' | 'bounced' | 'complained' | 'absent';
  /** The tool has a record, if only for other lists. */
  exists: boolean;
  /** No earlier than they unsubscribed, by the tool's clock. */
  changedMs?: number;
  /** They are on a blocklist that covers every list. */
  isBlocked?: boolean;
  /** They are blocked, and have nothing to do with this list. */
  isOutsider?: boolean;
  /** They would be mailed again as soon as their block was lifted. */
  lingers?: boolean;
  /** When they opted in, if they have confirmed that to the tool. */
  optedInMs?: number;
}

export interface Links {
  unsubscribe: string;
  preferences: string;
}

export interface Bounce {
  address: string;
  reason: 'bounce' | 'complaint';
}

/** What a tool's webhook says. `changed` is not to be trusted further: the tool is asked. */
export interface Notice {
  address: string;
  kind: 'unsubscribed' | 'subscribed' | 'changed' | Bounce['reason'];
  atMs?: number;
}

export interface Registration {
  id?: string;
  /** What its calls are signed with, or carry. */
  proof?: string;
}

/** One list in one tool. Each call throws a `ToolError` unless it took effect. */
export interface Tool<Own extends Member = Member> {
  /** Asks for as little as shows that the key opens the list. */
  check(): Promise<void>;
  pages(): AsyncIterable<Member[]>;
  find(address: string): Promise<Own>;
  subscribe(member: Own, links: Links): Promise<void>;
  setLinks(member: Own, links: Links): Promise<void>;
  unsubscribe(member: Own): Promise<void>;
  move(member: Own, address: string): Promise<void>;
  erase(member: Own): Promise<void>;
  addFields?(): Promise<void>;
  register?(url: string): Promise<Registration>;
  unregister?(id: string): Promise<void>;
  /** For a tool that has no webhook: pages of those after the one with this ID, each with its highest ID. */
  bounces?(afterId: number): AsyncIterable<{ bounces: Bounce[]; lastId: number }>;
}

export interface WebhookCall {
  headers: Record<string, string | undefined>;
  body: Buffer;
}

/** All that is particular to one tool. */
export interface Adapter {
  name: string;
  /** How its API's URLs begin, and how that ends. */
  usualUrl?: (apiKey: string) => string;
  apiPath: string;
  headers: (apiKey: string) => Record<string, string>;
  /** Requests at once with one key, and the least time between two. */
  pace: { atOnce: number; gapMs: number };
  /** Where it cuts longer text. */
  fieldBytes?: number;
  linkFields: (listId: string) => [unsubscribe: string, preferences: string];
  lists: (http: ToolHttp) => Promise<ToolList[]>;
  open: (http: ToolHttp, listId: string) => Tool;
  webhook?: {
    isGenuine: (call: WebhookCall, proof: string, nowMs: number) => boolean;
    noticesIn: (body: Buffer, listId: string) => Notice[];
  };
}

export const PAGE_SIZE = 500;

export const absent = (address: string): Member => ({ address, status: 'absent', exists: false });

export const timeIn = (text: unknown): number | undefined =>
  (typeof text === 'string' && Date.parse(text)) || undefined;
