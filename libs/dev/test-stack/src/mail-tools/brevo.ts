import { randomUUID } from 'node:crypto';
import { StandIn, type ToolCall, type ToolReply } from './stand-in';

const LIST = 7;
const NOT_FOUND: ToolReply = [404, { code: 'document_not_found', message: 'Contact does not exist' }];

interface Contact {
  email: string;
  emailBlacklisted: boolean;
  listIds: number[];
  attributes: Record<string, string>;
  createdAt: string;
  modifiedAt: string;
  statistics: Record<string, object[]>;
}

type Change = Partial<Contact> & { unlinkListIds?: number[]; updateEnabled?: boolean };

interface Webhook {
  url: string;
  type?: string;
  events: string[];
  auth?: { token: string };
}

export class Brevo extends StandIn {
  readonly type = 'brevo';
  readonly listId = String(LIST);
  apiKey = `xkeysib-${randomUUID()}`;
  readonly webhooks = new Map<string, Webhook>();
  /** Addresses of its own users, which it will not delete. */
  readonly registered = new Set<string>();
  private readonly contacts = new Map<string, Contact>();
  private readonly attributes = new Set(['DOUBLE_OPT-IN']);
  private calledMs: number[] = [];

  mails(address: string, list = LIST): boolean {
    const contact = this.contacts.get(address.toLowerCase());
    return contact !== undefined && contact.listIds.includes(list) && !contact.emailBlacklisted;
  }

  has(address: string): boolean {
    return this.contacts.has(address.toLowerCase());
  }

  fieldsOf(address: string): Record<string, unknown> {
    return this.contacts.get(address.toLowerCase())?.attributes ?? {};
  }

  signUp(address: string, { isConfirmed = false, list = LIST } = {}): void {
    this.change(address, {
      listIds: [list],
      emailBlacklisted: false,
      attributes: isConfirmed ? { 'DOUBLE_OPT-IN': '1' } : {},
    });
    this.fire('contactUpdated', { event: 'contact_updated', content: [{ email: address }] });
  }

  unsubscribe(email: string): void {
    if (!this.mails(email)) return;
    this.change(email, { emailBlacklisted: true });
    this.fire('unsubscribed', { event: 'unsubscribe', email, list_id: [LIST] });
  }

  bounce(email: string, reason: 'bounce' | 'complaint'): void {
    const [cause, asked, event] =
      reason === 'bounce' ? ['hardBounces', 'hardBounce', 'hard_bounce'] : ['complaints', 'spam', 'spam'];
    this.change(email, { emailBlacklisted: true }).statistics[cause] = [{ campaignId: 1, eventTime: new Date() }];
    this.fire(asked, { event, email });
  }

  protected override isOverLimit(): boolean {
    this.calledMs = [...this.calledMs.filter((ms) => ms > Date.now() - 1000), Date.now()];
    return this.calledMs.length > 10;
  }

  protected isAllowed({ headers }: ToolCall): boolean {
    return headers['api-key'] === this.apiKey;
  }

  protected answer({ route, query, body }: ToolCall): ToolReply {
    const change = body as Change;
    const id = decodeURIComponent(route.slice(route.lastIndexOf('/') + 1));
    if (route === 'GET /v3/contacts/lists') return [200, { lists: [{ id: LIST, name: 'The Daily' }], count: 1 }];
    if (route === 'GET /v3/contacts') {
      const page = this.page(this.contacts.values(), Number(query.get('offset')), Number(query.get('limit') ?? 50));
      return [
        200,
        { contacts: page.map((contact) => ({ ...contact, statistics: undefined })), count: this.contacts.size },
      ];
    }
    if (route === 'POST /v3/contacts') {
      const isKnown = this.has(change.email ?? '');
      if (isKnown && !change.updateEnabled) return [400, { code: 'duplicate_parameter' }];
      return this.update(change.email ?? '', change, isKnown ? [204] : [201, { id: this.contacts.size }]);
    }
    if (route.startsWith('POST /v3/contacts/attributes/normal/'))
      return this.attributes.has(id)
        ? [400, { message: 'Attribute name must be unique' }]
        : [this.attributes.add(id) && 201];
    if (route === 'POST /v3/webhooks')
      return [201, { id: this.webhooks.set(String(this.webhooks.size + 1), body as Webhook).size }];
    if (route.startsWith('DELETE /v3/webhooks/')) return [this.webhooks.delete(id) ? 204 : 404];

    const contact = this.contacts.get(id.toLowerCase());
    if (!contact) return NOT_FOUND;
    if (route.startsWith('GET')) return [200, contact];
    if (route.startsWith('PUT')) return this.update(id, change, [204]);
    if (this.registered.has(id)) return [405, { message: 'You are not allowed to delete a registered email contact' }];
    this.contacts.delete(contact.email);
    return [204];
  }

  private update(address: string, change: Change, reply: ToolReply): ToolReply {
    const email = change.attributes?.EMAIL?.toLowerCase();
    if (email && this.has(email)) return [400, { code: 'duplicate_parameter' }];
    const contact = this.change(address, change);
    if (email && this.contacts.delete(contact.email)) this.contacts.set(email, { ...contact, email });
    if (reply[0] === 204)
      this.fire('contactUpdated', { event: 'contact_updated', content: [{ email: email ?? address }] });
    return reply;
  }

  private change(
    address: string,
    { listIds = [], unlinkListIds = [], attributes = {}, emailBlacklisted }: Change,
  ): Contact {
    const [email, now] = [address.toLowerCase(), new Date().toISOString()];
    const before = this.contacts.get(email);
    const known = Object.entries(attributes).filter(([name]) => this.attributes.has(name));
    const contact = {
      email,
      emailBlacklisted: emailBlacklisted ?? before?.emailBlacklisted ?? false,
      listIds: [...new Set([...(before?.listIds ?? []), ...listIds])].filter((id) => !unlinkListIds.includes(id)),
      attributes: { ...before?.attributes, ...Object.fromEntries(known) },
      createdAt: before?.createdAt ?? now,
      modifiedAt: now,
      statistics: before?.statistics ?? {},
    };
    this.contacts.set(email, contact);
    return contact;
  }

  private fire(asked: string, event: object): void {
    for (const { url, type, events, auth } of this.webhooks.values()) {
      if (type !== 'marketing' || !events.includes(asked)) continue;
      const body = JSON.stringify({ ...event, id: 1, camp_id: 1, ts_event: Math.floor(Date.now() / 1000) });
      this.post({ url, body, headers: { 'content-type': 'application/json', authorization: `Bearer ${auth?.token}` } });
    }
  }
}
