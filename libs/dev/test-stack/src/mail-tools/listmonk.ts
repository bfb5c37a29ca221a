import { randomUUID } from 'node:crypto';
import { StandIn, type ToolCall, type ToolReply } from './stand-in';

const LIST = 3;

interface Subscription {
  id: number;
  optin: 'double';
  subscription_status: string;
  subscription_updated_at: string;
}

interface Subscriber {
  id: number;
  email: string;
  status: 'enabled' | 'blocklisted';
  attribs: Record<string, unknown>;
  updated_at: string;
  lists: Subscription[];
}

interface Body extends Partial<Pick<Subscriber, 'email' | 'attribs'>> {
  lists?: number[];
  preconfirm_subscriptions?: boolean;
  ids?: number[];
  action?: 'add' | 'unsubscribe';
  status?: string;
}

const now = (): string => new Date().toISOString();

/** Its list has double opt-in. */
export class Listmonk extends StandIn {
  readonly type = 'listmonk';
  readonly listId = String(LIST);
  apiKey = `assent:${randomUUID()}`;
  private readonly subscribers = new Map<number, Subscriber>();
  private readonly bounces: object[] = [];
  private lastId = 0;

  mails(address: string): boolean {
    const subscriber = this.named(address);
    return subscriber?.status === 'enabled' && subscriber.lists[0]?.subscription_status === 'confirmed';
  }

  has(address: string): boolean {
    return this.named(address) !== undefined;
  }

  fieldsOf(address: string): Record<string, unknown> {
    return this.named(address)?.attribs ?? {};
  }

  /** It cannot tell a confirmation from an import that was marked as confirmed. */
  signUp(address: string): void {
    this.setStatus(this.named(address) ?? this.create(address), 'confirmed', now());
  }

  unsubscribe(address: string): void {
    if (this.mails(address)) this.setStatus(this.named(address) as Subscriber, 'unsubscribed', now());
  }

  /** It blocklists, and moves none of their times. */
  bounce(email: string, reason: 'bounce' | 'complaint'): void {
    this.bounces.unshift({ id: this.bounces.length + 1, email, type: reason === 'bounce' ? 'hard' : 'complaint' });
    Object.assign(this.named(email) ?? {}, { status: 'blocklisted' });
  }

  protected isAllowed({ headers }: ToolCall): boolean {
    return headers.authorization === `token ${this.apiKey}`;
  }

  protected answer({ route, query, body: given }: ToolCall): ToolReply {
    const body = given as Body;
    if (route === 'GET /api/lists') return this.results([{ id: LIST, name: 'The Daily' }], query);
    if (route === 'GET /api/bounces') return this.results(this.bounces, query);
    if (route === 'GET /api/subscribers') return this.results(this.search(query), query);
    if (route === 'POST /api/subscribers') {
      if (this.has(body.email ?? '')) return [409, { message: 'E-mail already exists.' }];
      if (body.email?.endsWith('@barred.example')) return [400, { message: 'The e-mail domain is blocklisted.' }];
      const subscriber = Object.assign(this.create(body.email ?? ''), { attribs: body.attribs ?? {} });
      if (body.lists?.includes(LIST))
        this.setStatus(subscriber, body.preconfirm_subscriptions ? 'confirmed' : 'unconfirmed');
      return [200, { data: subscriber }];
    }
    if (route === 'PUT /api/subscribers/lists') {
      for (const subscriber of body.ids?.flatMap((id) => this.subscribers.get(id) ?? []) ?? []) {
        if (body.action === 'unsubscribe') this.setStatus(subscriber, 'unsubscribed', now());
        else this.setStatus(subscriber, body.status ?? subscriber.lists[0]?.subscription_status ?? 'unconfirmed');
      }
      return [200, { data: true }];
    }

    const subscriber = this.subscribers.get(Number(route.split('/api/subscribers/')[1]));
    if (subscriber && route.startsWith('DELETE')) return [200, { data: this.subscribers.delete(subscriber.id) }];
    if (!subscriber || !route.startsWith('PATCH')) return [404, { message: 'Not found.' }];
    const { email = subscriber.email, attribs = subscriber.attribs } = body;
    return [200, { data: Object.assign(subscriber, { email: email.toLowerCase(), attribs, updated_at: now() }) }];
  }

  private search(query: URLSearchParams): Subscriber[] {
    const pattern = new RegExp(query.get('search') ?? '', 'i');
    const found = [...this.subscribers.values()].filter(
      ({ email, lists }) => pattern.test(email) && (!query.has('list_id') || lists.length > 0),
    );
    return query.get('order') === 'ASC' ? found : found.reverse();
  }

  private results(items: object[], query: URLSearchParams): ToolReply {
    const per_page = Math.min(Number(query.get('per_page') ?? 20), this.pageLimit);
    const page = Number(query.get('page') ?? 1);
    return [
      200,
      { data: { results: this.page(items, (page - 1) * per_page, per_page), total: items.length, per_page, page } },
    ];
  }

  private named(address: string): Subscriber | undefined {
    return [...this.subscribers.values()].find(({ email }) => email === address.toLowerCase());
  }

  private create(address: string): Subscriber {
    const subscriber = {
      id: ++this.lastId,
      email: address.toLowerCase(),
      status: 'enabled' as const,
      attribs: {},
      updated_at: now(),
      lists: [],
    };
    this.subscribers.set(subscriber.id, subscriber);
    return subscriber;
  }

  /** Subscribing someone again through the API does not move their time. */
  private setStatus(subscriber: Subscriber, subscription_status: string, at?: string): void {
    const subscription_updated_at = at ?? subscriber.lists[0]?.subscription_updated_at ?? now();
    subscriber.lists = [{ id: LIST, optin: 'double', subscription_status, subscription_updated_at }];
  }
}
