import { createHash, createHmac, randomUUID } from 'node:crypto';
import { StandIn, type ToolCall, type ToolReply } from './stand-in';

interface Member {
  email_address: string;
  status: string;
  last_changed: string;
  merge_fields: Record<string, string>;
  timestamp_signup?: string;
  timestamp_opt?: string;
  /** They unsubscribed themselves, or bounced. The API cannot subscribe them again. */
  isInCompliance?: boolean;
}

type Change = Partial<Member> & { status_if_new?: string };
type Source = 'user' | 'admin' | 'api';

interface Webhook {
  id: string;
  url: string;
  events: Record<string, boolean>;
  sources: Record<Source, boolean>;
  signing_secret: string;
}

const hashOf = (address: string): string => createHash('md5').update(address.toLowerCase()).digest('hex');
/** Its times are in whole seconds. */
const now = (): string => `${new Date().toISOString().slice(0, 19)}+00:00`;
const refusal = (status: number, title: string): ToolReply => [status, { status, title, detail: 'See the guide.' }];

export class Mailchimp extends StandIn {
  readonly type = 'mailchimp';
  readonly listId = 'a1b2c3d4e5';
  apiKey = `${randomUUID().replaceAll('-', '')}-us21`;
  readonly webhooks = new Map<string, Webhook>();
  private readonly members = new Map<string, Member>();
  private readonly forgotten = new Set<string>();
  private readonly tags = new Set<string>();

  mails(address: string): boolean {
    return this.members.get(hashOf(address))?.status === 'subscribed';
  }

  has(address: string): boolean {
    return this.members.has(hashOf(address));
  }

  fieldsOf(address: string): Record<string, unknown> {
    return this.members.get(hashOf(address))?.merge_fields ?? {};
  }

  signUp(address: string, { isConfirmed = false } = {}): void {
    this.forgotten.delete(hashOf(address));
    const times = isConfirmed && { timestamp_signup: now(), timestamp_opt: now() };
    this.change(address, { status: 'subscribed', isInCompliance: false, ...times }, 'user');
  }

  unsubscribe(address: string): void {
    if (this.mails(address)) this.change(address, { status: 'unsubscribed', isInCompliance: true }, 'user');
  }

  bounce(address: string, reason: 'bounce' | 'complaint'): void {
    this.change(address, { status: 'cleaned', isInCompliance: true }, 'user', reason === 'bounce' ? 'hard' : 'abuse');
  }

  protected override isOverLimit(): boolean {
    return this.open > 10;
  }

  protected isAllowed({ headers }: ToolCall): boolean {
    return Buffer.from(headers.authorization?.slice('Basic '.length) ?? '', 'base64')
      .toString()
      .endsWith(`:${this.apiKey}`);
  }

  protected async answer({ route, query, body }: ToolCall): Promise<ToolReply> {
    if (route === 'GET /3.0/lists') return [200, { lists: [{ id: this.listId, name: 'The Daily' }], total_items: 1 }];
    const [method, rest] = route.split(` /3.0/lists/${this.listId}`);
    const [, kind = '', id = '', ...action] = rest?.split('/') ?? ['', 'unknown'];
    switch (`${method} ${kind}${id && '/id'}`) {
      case 'GET ':
        return [200, { id: this.listId, double_optin: true }];
      case 'GET members': {
        const members = this.page(this.members.values(), Number(query.get('offset')), Number(query.get('count') ?? 10));
        return [200, { members, total_items: this.members.size }];
      }
      case 'GET members/id':
        return this.members.has(id) ? [200, this.members.get(id)] : refusal(404, 'Resource Not Found');
      case 'PUT members/id':
      case 'PATCH members/id':
        return this.write(method === 'PUT', id, body as Change);
      case 'POST members/id':
        return action.join('/') === 'actions/delete-permanent' ? this.forget(id) : refusal(404, 'Resource Not Found');
      case 'POST merge-fields': {
        const { tag } = body as { tag: string };
        return this.tags.has(tag) || tag.length > 10
          ? refusal(400, 'Invalid Resource')
          : [200, { tag: this.tags.add(tag) && tag }];
      }
      case 'POST webhooks':
        return this.register({ ...(body as Webhook), id: randomUUID(), signing_secret: randomUUID() });
      case 'DELETE webhooks/id':
        return [this.webhooks.delete(id) ? 204 : 404];
      default:
        return refusal(404, 'Resource Not Found');
    }
  }

  private async register(webhook: Webhook): Promise<ToolReply> {
    if ((await fetch(webhook.url)).status !== 200) return refusal(400, 'Invalid Resource');
    this.webhooks.set(webhook.id, webhook);
    return [200, webhook];
  }

  private write(mayCreate: boolean, hash: string, { status_if_new, merge_fields = {}, ...change }: Change): ToolReply {
    const member = this.members.get(hash);
    if (!member && !mayCreate) return refusal(404, 'Resource Not Found');
    const address = change.email_address ?? member?.email_address ?? '';
    if (this.forgotten.has(hashOf(address))) return refusal(400, 'Forgotten Email Not Subscribed');
    if (member?.isInCompliance && change.status === 'subscribed') return refusal(400, 'Member In Compliance State');
    if (member && hashOf(address) !== hash) {
      if (member.status !== 'subscribed' || this.has(address)) return refusal(400, 'Invalid Resource');
      this.members.delete(hash);
      this.members.set(hashOf(address), member);
      this.fire('upemail', 'api', { old_email: member.email_address, new_email: address });
    }
    const known = Object.entries(merge_fields).filter(([tag]) => this.tags.has(tag));
    const fields = {
      ...member?.merge_fields,
      ...Object.fromEntries(known.map(([tag, text]) => [tag, text.slice(0, 255)])),
    };
    return [
      200,
      this.change(address, { status: change.status ?? member?.status ?? status_if_new, merge_fields: fields }, 'api'),
    ];
  }

  private forget(hash: string): ToolReply {
    const member = this.members.get(hash);
    if (!member) return refusal(404, 'Resource Not Found');
    this.members.delete(hash);
    this.forgotten.add(hash);
    this.fire('unsubscribe', 'api', { email: member.email_address, action: 'delete', reason: 'manual' });
    return [204];
  }

  private change(email: string, change: Change, source: Source, reason = 'manual'): Member {
    const before = this.members.get(hashOf(email));
    const member = { status: '', merge_fields: {}, ...before, ...change, email_address: email, last_changed: now() };
    this.members.set(hashOf(email), member);
    const type = member.status === 'cleaned' ? 'cleaned' : member.status.slice(0, -1);
    if (member.status !== before?.status) this.fire(type, source, { email, reason, action: 'unsub' });
    return member;
  }

  private fire(type: string, source: Source, data: Record<string, string>): void {
    for (const { url, events, sources, signing_secret } of this.webhooks.values()) {
      if (!events[type] || !sources[source]) continue;
      const form = new URLSearchParams({ type, fired_at: now().slice(0, 19).replace('T', ' ') });
      for (const [name, value] of Object.entries({ ...data, list_id: this.listId })) form.set(`data[${name}]`, value);
      const [body, seconds] = [form.toString(), Math.floor(Date.now() / 1000)];
      const signature = `t=${seconds},v1=${createHmac('sha256', signing_secret).update(`${seconds}.${body}`).digest('hex')}`;
      this.post({
        url,
        body,
        headers: { 'content-type': 'application/x-www-form-urlencoded', 'x-mailchimp-signature': signature },
      });
    }
  }
}
