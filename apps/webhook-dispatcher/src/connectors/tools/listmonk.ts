import type { ToolList } from '@assent/contracts';
import type { JsonRecord } from '@assent/validation';
import { type Bounce, type Member, absent, timeIn } from './answers.rules';
import { type Adapter, type Links, PAGE_SIZE, type Tool } from './tool';
import { ToolError, type ToolHttp, unlessMissing, unlessRefused } from './tool-http';

const REASONS: Record<string, Bounce['reason']> = { hard: 'bounce', complaint: 'complaint' };

interface Stored {
  id: number;
  email: string;
  status?: string;
  updated_at?: string;
  attribs?: JsonRecord;
  lists?: { id: number; optin?: string; subscription_status?: string; subscription_updated_at?: string }[];
}

interface StoredBounce {
  id: number;
  email: string;
  type: string;
}

interface Subscriber extends Member {
  id?: number;
  attribs?: JsonRecord;
}

/** `attribs` are the subscriber's, on every list, so each list has its own. */
const linkFields = (listId: string): [string, string] => [`unsubscribe_url_${listId}`, `preferences_url_${listId}`];

function pagesOf<Item>(http: ToolHttp, path: string, query: object, isLarge = true): AsyncGenerator<Item[]> {
  return http.pages(async (_offset, page) => {
    const asked = { ...query, page, per_page: PAGE_SIZE };
    const { data } = await http.get<{ data?: { results?: Item[]; total?: number } | [] }>(path, asked, isLarge);
    // Some empty lists come bare.
    return Array.isArray(data) ? { total: 0 } : { items: data?.results, total: data?.total };
  });
}

class List implements Tool<Subscriber> {
  constructor(
    private readonly http: ToolHttp,
    private readonly id: number,
  ) {}

  async check(): Promise<void> {
    await this.http.get('/subscribers', { list_id: this.id, per_page: 1 });
  }

  async *pages(): AsyncGenerator<Member[]> {
    for await (const page of pagesOf<Stored>(this.http, '/subscribers', {
      list_id: this.id,
      order_by: 'id',
      order: 'ASC',
    }))
      yield page.map((stored) => this.subscriberOf(stored));
  }

  /** `search` is a regular expression, and finds names too. */
  async find(address: string): Promise<Subscriber> {
    const search = `^${address.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}$`;
    const isTheirs = ({ email }: { email: string }): boolean => email?.toLowerCase() === address.toLowerCase();
    const { data } = await this.http.get<{ data?: { results?: Stored[] } }>('/subscribers', { search, per_page: 100 });
    if (!data) throw new ToolError("listmonk's answer could not be read. Check base_url.");
    const stored = data.results?.find(isTheirs);
    if (!stored) return absent(address);

    const subscriber = this.subscriberOf(stored);
    if (!subscriber.isBlocked) return subscriber;
    // A bounce blocklists, and must not pass for the person's refusal just because it has not been polled yet.
    for await (const { bounces } of this.bounces(0)) {
      const reason = bounces.find(({ address: email }) => isTheirs({ email }))?.reason;
      return reason ? { ...subscriber, status: reason === 'bounce' ? 'bounced' : 'complained' } : subscriber;
    }
    return subscriber;
  }

  async subscribe(subscriber: Subscriber, links: Links): Promise<void> {
    const { id, address, isBlocked } = subscriber;
    if (isBlocked)
      throw new ToolError("They are on listmonk's blocklist, which covers every list. Lift it by hand.", {
        isRefusal: true,
      });
    if (id === undefined) {
      const created = { email: address, name: address.slice(0, address.indexOf('@')), status: 'enabled' };
      const subscription = { lists: [this.id], preconfirm_subscriptions: true, attribs: this.attribsOf(links) };
      return void (await this.http.send('POST', '/subscribers', { ...created, ...subscription }));
    }
    await this.setLinks(subscriber, links);
    await this.manage(subscriber, { action: 'add', status: 'confirmed' });
  }

  /** `PUT` would drop their other lists. */
  async setLinks({ id, attribs }: Subscriber, links: Links): Promise<void> {
    await this.http.send('PATCH', `/subscribers/${id}`, { attribs: { ...attribs, ...this.attribsOf(links) } });
  }

  unsubscribe(subscriber: Subscriber): Promise<void> {
    return this.manage(subscriber, { action: 'unsubscribe' });
  }

  async move({ id }: Subscriber, email: string): Promise<void> {
    await this.http.send('PATCH', `/subscribers/${id}`, { email });
  }

  async erase({ id }: Subscriber): Promise<void> {
    await this.http.send('DELETE', `/subscribers/${id}`).catch(unlessMissing);
  }

  async *bounces(afterId: number): AsyncGenerator<{ bounces: Bounce[]; lastId: number }> {
    try {
      for await (const page of pagesOf<StoredBounce>(this.http, '/bounces', {
        order_by: 'created_at',
        order: 'desc',
      })) {
        const fresh = page.filter(({ id }) => !(id <= afterId));
        yield {
          bounces: fresh.flatMap(({ email, type }) =>
            REASONS[type] ? [{ address: email, reason: REASONS[type] }] : [],
          ),
          lastId: Math.max(afterId, ...page.map(({ id }) => Number(id) || 0)),
        };
        if (fresh.length === 0 && (page[0]?.id ?? 0) > (page.at(-1)?.id ?? 0)) return;
      }
    } catch (error) {
      // The API user may lack the permission.
      unlessRefused(error);
    }
  }

  private async manage({ id }: Subscriber, change: object): Promise<void> {
    await this.http.send('PUT', '/subscribers/lists', { ids: [id], target_list_ids: [this.id], ...change });
  }

  private attribsOf({ unsubscribe, preferences }: Links): object {
    const [first, second] = linkFields(String(this.id));
    return { [first]: unsubscribe, [second]: preferences };
  }

  private subscriberOf({ id, email, status, attribs, lists, updated_at }: Stored): Subscriber {
    const own = lists?.find((list) => list.id === this.id);
    const changedMs = timeIn(own?.subscription_updated_at);
    const subscriber = { id, address: email, attribs, exists: true, changedMs };
    if (status === 'blocklisted') {
      const blockedMs = Math.max(changedMs ?? 0, timeIn(updated_at) ?? 0) || undefined;
      return { ...subscriber, status: 'unsubscribed', isBlocked: true, isOutsider: !own, changedMs: blockedMs };
    }
    if (!own) return { ...subscriber, status: 'absent' };
    if (own.subscription_status === 'unsubscribed') return { ...subscriber, status: 'unsubscribed' };
    // Only a double opt-in list keeps mail from the unconfirmed.
    if (own.optin !== 'double') return { ...subscriber, status: 'subscribed' };
    const isConfirmed = own.subscription_status === 'confirmed';
    return {
      ...subscriber,
      status: isConfirmed ? 'subscribed' : 'pending',
      optedInMs: isConfirmed ? changedMs : undefined,
    };
  }
}

export const listmonk: Adapter = {
  name: 'listmonk',
  apiPath: '/api',
  headers: (apiKey) => ({ authorization: `token ${apiKey}` }),
  pace: { atOnce: 5, gapMs: 0 },
  linkFields,
  async lists(http) {
    for await (const page of pagesOf<ToolList>(http, '/lists', {}, false)) return page;
    return [];
  },
  open: (http, listId) => new List(http, Number(listId)),
};
