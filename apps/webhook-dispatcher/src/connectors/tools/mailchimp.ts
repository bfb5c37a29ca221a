import { createHash, createHmac } from 'node:crypto';
import { isSameSecret } from '../secret.rules';
import { type Member, type Notice, absent, timeIn } from './answers.rules';
import { type Adapter, type Links, type Registration, type Tool, type WebhookCall, PAGE_SIZE } from './tool';
import { type ToolHttp, unlessMissing, unlessRefused } from './tool-http';

const [UNSUBSCRIBE, PREFERENCES] = ['UNSUB_URL', 'PREFS_URL'];
const READ = ['email_address', 'status', 'last_changed', 'timestamp_signup', 'timestamp_opt'];
const SIGNATURE_MS = 300_000;

/** `archived` and `transactional` are not on the list. */
const STATUSES: Record<string, Member['status']> = {
  subscribed: 'subscribed',
  unsubscribed: 'unsubscribed',
  pending: 'pending',
  cleaned: 'bounced',
};

type Stored = Partial<Record<(typeof READ)[number], string>>;

const fieldsOf = ({ unsubscribe, preferences }: Links): object => ({
  merge_fields: { [UNSUBSCRIBE]: unsubscribe, [PREFERENCES]: preferences },
});

class Audience implements Tool {
  private readonly path: string;
  private hasDoubleOptIn?: Promise<boolean>;

  constructor(
    private readonly http: ToolHttp,
    listId: string,
  ) {
    this.path = `/lists/${listId}`;
  }

  async check(): Promise<void> {
    await this.http.get(`${this.path}/members`, { count: 1 });
  }

  async *pages(): AsyncGenerator<Member[]> {
    const fields = ['total_items', ...READ.map((name) => `members.${name}`)].join();
    const read = async (offset: number): Promise<{ items: Stored[]; total: number }> => {
      const query = { count: 2 * PAGE_SIZE, offset, fields };
      const page = await this.http.get<{ members: Stored[]; total_items: number }>(`${this.path}/members`, query, true);
      return { items: page.members, total: page.total_items };
    };
    for await (const page of this.http.pages(read)) yield Promise.all(page.map((stored) => this.memberOf(stored)));
  }

  async find(address: string): Promise<Member> {
    const stored = await this.http.get<Stored>(this.pathOf(address)).catch(unlessMissing);
    return stored ? this.memberOf({ ...stored, email_address: address }) : absent(address);
  }

  /** For a new member it sends no `status`, which would override an unsubscription made since they were looked up. */
  async subscribe({ address, exists }: Member, links: Links): Promise<void> {
    const body = { email_address: address, status_if_new: 'subscribed', status: exists ? 'subscribed' : undefined };
    await this.write('PUT', address, { ...body, ...fieldsOf(links) });
  }

  setLinks({ address }: Member, links: Links): Promise<void> {
    return this.write('PATCH', address, fieldsOf(links));
  }

  unsubscribe({ address }: Member): Promise<void> {
    return this.write('PATCH', address, { status: 'unsubscribed' });
  }

  move({ address }: Member, email_address: string): Promise<void> {
    return this.write('PATCH', address, { email_address });
  }

  async erase({ address }: Member): Promise<void> {
    await this.http.send('POST', `${this.pathOf(address)}/actions/delete-permanent`).catch(unlessMissing);
  }

  async addFields(): Promise<void> {
    for (const [tag, name] of Object.entries({ [UNSUBSCRIBE]: 'Unsubscribe link', [PREFERENCES]: 'Preference link' })) {
      const field = { tag, name, type: 'text', public: false };
      await this.http.send('POST', `${this.path}/merge-fields`, field).catch(unlessRefused);
    }
  }

  /** `api` brings our own changes back, but without it those of other integrations would be missed. */
  async register(url: string): Promise<Registration> {
    const made = await this.http.send<{ id?: string; signing_secret?: string }>('POST', `${this.path}/webhooks`, {
      url,
      events: { subscribe: true, unsubscribe: true, cleaned: true, upemail: true, profile: false, campaign: false },
      sources: { user: true, admin: true, api: true },
    });
    return { id: made?.id, proof: made?.signing_secret || undefined };
  }

  async unregister(id: string): Promise<void> {
    await this.http.send('DELETE', `${this.path}/webhooks/${encodeURIComponent(id)}`);
  }

  private pathOf(address: string): string {
    return `${this.path}/members/${createHash('md5').update(address.toLowerCase()).digest('hex')}`;
  }

  /** The audience may require fields that Assent knows nothing of. */
  private async write(method: string, address: string, body: object): Promise<void> {
    await this.http.send(method, `${this.pathOf(address)}?skip_merge_validation=true`, body);
  }

  private async memberOf(stored: Stored): Promise<Member> {
    const status = STATUSES[stored.status ?? ''] ?? 'absent';
    // Single opt-in fills both times too, and the API fills the second.
    const isConfirmed = stored.timestamp_signup && stored.timestamp_opt && (await this.asksToConfirm());
    return {
      address: stored.email_address ?? '',
      status,
      exists: true,
      changedMs: timeIn(stored.last_changed),
      optedInMs: isConfirmed ? timeIn(stored.timestamp_opt) : undefined,
    };
  }

  private asksToConfirm(): Promise<boolean> {
    return (this.hasDoubleOptIn ??= this.http.get<{ double_optin?: boolean }>(this.path).then(
      (list) => list.double_optin === true,
      () => false,
    ));
  }
}

function isGenuine({ headers, body }: WebhookCall, secret: string, nowMs: number): boolean {
  const parts = new URLSearchParams(headers['x-mailchimp-signature']?.replace(/\s*,\s*/g, '&'));
  const seconds = parts.get('t');
  const expected = createHmac('sha256', secret).update(`${seconds}.`).update(body).digest('hex');
  const isFresh = Math.abs(nowMs - Number(seconds) * 1000) <= SIGNATURE_MS;
  return isFresh && parts.getAll('v1').some((signature) => isSameSecret(signature, expected));
}

function noticesIn(body: Buffer, listId: string): Notice[] {
  const form = new URLSearchParams(body.toString());
  const data = (name: string): string | null => form.get(`data[${name}]`);
  if ((data('list_id') ?? listId) !== listId) return [];
  const about = { address: data('email') ?? '', atMs: timeIn(`${form.get('fired_at')?.replace(' ', 'T')}Z`) };
  const isComplaint = data('reason') === 'abuse';
  const kinds: Record<string, (Notice['kind'] | false)[]> = {
    subscribe: ['subscribed'],
    cleaned: [isComplaint ? 'complaint' : 'bounce'],
    // `delete` is removal from the list, by whoever, and no withdrawal.
    unsubscribe: [data('action') !== 'delete' && 'unsubscribed', isComplaint && 'complaint'],
  };
  const type = form.get('type') ?? '';
  if (type === 'upemail') return [{ address: data('new_email') ?? '', kind: 'subscribed' }];
  return Object.hasOwn(kinds, type) ? (kinds[type] ?? []).flatMap((kind) => (kind ? [{ ...about, kind }] : [])) : [];
}

export const mailchimp: Adapter = {
  name: 'Mailchimp',
  usualUrl: (apiKey) => `https://${apiKey.slice(apiKey.lastIndexOf('-') + 1)}.api.mailchimp.com`,
  apiPath: '/3.0',
  headers: (apiKey) => ({ authorization: `Basic ${Buffer.from(`assent:${apiKey}`).toString('base64')}` }),
  // Ten connections are all that a user has, across their keys.
  pace: { atOnce: 5, gapMs: 0 },
  fieldBytes: 255,
  linkFields: () => [UNSUBSCRIBE, PREFERENCES],
  async lists(http) {
    const query = { count: 1000, fields: 'lists.id,lists.name' };
    return (await http.get<{ lists?: { id: string; name: string }[] }>('/lists', query)).lists ?? [];
  },
  open: (http, listId) => new Audience(http, listId),
  webhook: { isGenuine, noticesIn },
};
