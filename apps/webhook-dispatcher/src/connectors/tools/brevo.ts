import type { ToolList } from '@assent/contracts';
import { type JsonRecord, isRecord } from '@assent/validation';
import { isSameSecret, newSecret } from '../secret.rules';
import { type Member, type Notice, absent, timeIn, jsonIn } from './answers.rules';
import { type Adapter, type Links, type Registration, type Tool, type WebhookCall, PAGE_SIZE } from './tool';
import { ToolError, type ToolHttp, unlessMissing, unlessRefused } from './tool-http';

const TOKEN_HEADER = 'x-assent-token';

/** Brevo's pages give some of these two spellings. */
const KINDS = new Map<unknown, Notice['kind']>([
  ['unsubscribe', 'unsubscribed'],
  ['unsubscribed', 'unsubscribed'],
  ['hard_bounce', 'bounce'],
  ['hardBounce', 'bounce'],
  ['spam', 'complaint'],
  ['contact_updated', 'changed'],
  ['list_addition', 'subscribed'],
]);

interface Stored {
  email?: string;
  emailBlacklisted?: boolean;
  listIds?: number[];
  listUnsubscribed?: number[] | null;
  createdAt?: string;
  modifiedAt?: string;
  attributes?: JsonRecord;
  /** Only where one contact is read. */
  statistics?: { hardBounces?: unknown[]; complaints?: unknown[] };
}

interface Contact extends Member {
  /** Why Assent cannot subscribe them again. */
  obstacle?: string;
}

/** An attribute is the contact's, on every list, so each list has its own. */
const linkFields = (listId: string): [string, string] => [`UNSUB_URL_${listId}`, `PREFS_URL_${listId}`];

class List implements Tool<Contact> {
  constructor(
    private readonly http: ToolHttp,
    private readonly id: number,
  ) {}

  async check(): Promise<void> {
    await this.http.get('/contacts', { limit: 1 });
  }

  /** Of the whole account, since someone on no list may be on the blocklist. */
  async *pages(): AsyncGenerator<Member[]> {
    const read = async (offset: number): Promise<{ items?: Stored[]; total?: number }> => {
      const query = { limit: 2 * PAGE_SIZE, offset, sort: 'asc' };
      const { contacts, count } = await this.http.get<{ contacts?: Stored[]; count?: number }>(
        '/contacts',
        query,
        true,
      );
      return { items: contacts, total: count };
    };
    for await (const page of this.http.pages(read)) yield page.map((stored) => this.contactOf(stored));
  }

  async find(address: string): Promise<Contact> {
    const stored = await this.http.get<Stored>(this.pathOf(address)).catch(unlessMissing);
    return stored ? this.contactOf({ ...stored, email: address }) : absent(address);
  }

  async subscribe({ address, obstacle, isBlocked }: Contact, links: Links): Promise<void> {
    if (obstacle) throw new ToolError(obstacle, { isRefusal: true });
    const body = { listIds: [this.id], ...this.attributesOf(links) };
    if (isBlocked) await this.http.send('PUT', this.pathOf(address), { ...body, emailBlacklisted: false });
    else await this.http.send('POST', '/contacts', { ...body, email: address, updateEnabled: true });
  }

  async setLinks({ address }: Contact, links: Links): Promise<void> {
    await this.http.send('PUT', this.pathOf(address), this.attributesOf(links));
  }

  /** Never by the blocklist, which would stop the mail of their other lists too. */
  async unsubscribe({ address }: Contact): Promise<void> {
    await this.http.send('PUT', this.pathOf(address), { unlinkListIds: [this.id] });
  }

  async move({ address }: Contact, to: string): Promise<void> {
    await this.http.send('PUT', this.pathOf(address), { attributes: { EMAIL: to } });
  }

  async erase({ address }: Contact): Promise<void> {
    await this.http.send('DELETE', this.pathOf(address)).catch(unlessMissing);
  }

  async addFields(): Promise<void> {
    for (const name of linkFields(String(this.id)))
      await this.http.send('POST', `/contacts/attributes/normal/${name}`, { type: 'text' }).catch(unlessRefused);
  }

  async register(url: string): Promise<Registration> {
    const token = newSecret();
    const made = await this.http.send<{ id?: number }>('POST', '/webhooks', {
      url,
      description: `Assent, list ${this.id}`,
      type: 'marketing',
      events: ['unsubscribed', 'hardBounce', 'spam', 'contactUpdated'],
      auth: { type: 'bearer', token },
      headers: [{ key: TOKEN_HEADER, value: token }],
    });
    return { id: made?.id?.toString(), proof: token };
  }

  async unregister(id: string): Promise<void> {
    await this.http.send('DELETE', `/webhooks/${encodeURIComponent(id)}`);
  }

  private pathOf(address: string): string {
    return `/contacts/${encodeURIComponent(address)}`;
  }

  private attributesOf({ unsubscribe, preferences }: Links): object {
    const [first, second] = linkFields(String(this.id));
    return { attributes: { [first]: unsubscribe, [second]: preferences } };
  }

  private contactOf(stored: Stored): Contact {
    const { email = '', emailBlacklisted: isBlocked = false, statistics, attributes } = stored;
    const lists = stored.listIds ?? [];
    const [isOnList, hasLeft] = [lists.includes(this.id), stored.listUnsubscribed?.includes(this.id) ?? false];
    const contact = { address: email, exists: true, changedMs: timeIn(stored.modifiedAt), isBlocked };
    if (!isBlocked && !hasLeft) {
      const isConfirmed = /^(1|yes)$/i.test(JSON.stringify(attributes?.['DOUBLE_OPT-IN'] ?? '').replaceAll('"', ''));
      const optedInMs = isConfirmed ? timeIn(stored.createdAt) : undefined;
      return { ...contact, status: isOnList ? 'subscribed' : 'absent', optedInMs };
    }
    if (isBlocked && statistics?.complaints?.length) return { ...contact, status: 'complained' };
    if (isBlocked && statistics?.hardBounces?.length) return { ...contact, status: 'bounced' };

    const isElsewhere = lists.some((id) => id !== this.id && !stored.listUnsubscribed?.includes(id));
    const obstacle = hasLeft
      ? "They left this list in Brevo, and Brevo's API cannot undo that."
      : isElsewhere
        ? "They are on Brevo's blocklist. Lifting it would restart their other lists too, so do that by hand."
        : undefined;
    return {
      ...contact,
      status: 'unsubscribed',
      isOutsider: !isOnList && !hasLeft,
      lingers: isOnList && !hasLeft,
      obstacle,
    };
  }
}

const isGenuine = ({ headers }: WebhookCall, token: string): boolean =>
  isSameSecret(headers[TOKEN_HEADER], token) || isSameSecret(headers.authorization?.replace(/^bearer /i, ''), token);

function noticesIn(body: Buffer, listId: string): Notice[] {
  const events = [jsonIn(body)].flat().filter(isRecord);
  return events.flatMap((event) => {
    const said = KINDS.get(event.event);
    if (!said) return [];
    const lists = [event.list_id ?? []].flat().map(String);
    // Leaving another list may have put them on the blocklist, or not.
    const kind = said === 'unsubscribed' && lists.length > 0 && !lists.includes(listId) ? 'changed' : said;
    const addresses = [event, ...[event.content].flat()].flatMap((part) => (isRecord(part) ? [part.email].flat() : []));
    const atMs = Number(event.ts_event) * 1000 || undefined;
    return [...new Set(addresses)].flatMap((address) => (typeof address === 'string' ? [{ address, kind, atMs }] : []));
  });
}

async function lists(http: ToolHttp): Promise<ToolList[]> {
  const all: ToolList[] = [];
  const read = async (offset: number): Promise<{ items?: ToolList[]; total?: number }> => {
    const page = await http.get<{ lists?: ToolList[]; count?: number }>('/contacts/lists', { limit: 50, offset });
    return { items: page.lists, total: page.count };
  };
  for await (const page of http.pages(read)) if (all.push(...page) >= 1000) break;
  return all;
}

export const brevo: Adapter = {
  name: 'Brevo',
  usualUrl: () => 'https://api.brevo.com',
  apiPath: '/v3',
  headers: (apiKey) => ({ 'api-key': apiKey }),
  // Ten a second.
  pace: { atOnce: 3, gapMs: 110 },
  fieldBytes: 255,
  linkFields,
  lists,
  open: (http, listId) => new List(http, Number(listId)),
  webhook: { isGenuine, noticesIn },
};
