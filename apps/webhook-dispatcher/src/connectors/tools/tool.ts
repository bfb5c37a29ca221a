import type { ToolList } from '@assent/contracts';
import type { Bounce, Member, Notice } from './answers.rules';
import type { Manners, ToolHttp } from './tool-http';

export interface Links {
  unsubscribe: string;
  preferences: string;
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
export interface Adapter extends Manners {
  /** How its API's URLs begin, and how that ends. */
  usualUrl?: (apiKey: string) => string;
  apiPath: string;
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
