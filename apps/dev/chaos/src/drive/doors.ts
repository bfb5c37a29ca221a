import type { Timeline } from '../histories/timeline';
import type { Answer, Choose, Edit, Leave, Save, Step, Who } from '../model/steps';
import type { Gateways, Request } from './gateways';
import type { Organization } from './organization';
import { type DeviceLists, fromDeviceLists, toConsents, toDeviceLists } from './wire';

const EVENTS = '/v1/consents/events';
const USERS = '/v1/consents/users';
const LIFETIME_SECONDS = 3600;

const SPELLINGS: ((id: string) => string)[] = [(id) => id, (id) => id.toUpperCase(), (id) => id.replace('h', 'ｈ')];

const query = (parameters: Record<string, string | undefined>): string =>
  new URLSearchParams(JSON.parse(JSON.stringify(parameters)) as Record<string, string>).toString();

const ONE_CLICK = 'List-Unsubscribe=One-Click';
const BUTTON = 'assent_button=1';

/** A page that has stored nothing. It says "already" where another writer has made the same choice meanwhile. */
const ASKS_AGAIN = /<h1>(Confirm your choice|This is your choice already|Your preferences)</;

interface Paths {
  long: string;
  short: string;
}

/** The same for each use of one link. */
const linkKey = (step: Choose | Edit): string => JSON.stringify({ ...step, click: step.click?.issuedAt });

/** Turns one history's steps into requests. */
export class Doors {
  private readonly links = new Map<string, Paths | undefined>();
  private readonly tokens = new Map<string | undefined, string>();

  constructor(
    private readonly organization: Organization,
    private readonly gateways: Gateways,
    private readonly timeline: Timeline,
    private readonly tag: string,
  ) {}

  /** Makes a pre-authorized link. It gives `false` if Assent will not, as for an event that has gone. */
  async issue(step: Choose | Edit): Promise<boolean> {
    if (!this.links.has(linkKey(step))) this.links.set(linkKey(step), await this.makeLink(this.taskOf(step)));
    return this.links.get(linkKey(step)) !== undefined;
  }

  /** Throws an `Outage` if there is no telling what became of the step. */
  async perform(step: Step): Promise<Answer> {
    if (step.do === 'choose' && step.door === 'import') return this.organization.importer.import(this.eventOf(step));

    const { status, text } = await this.gateways.send(await this.requestFor(step));
    if (status >= 400) return 'refused';
    if (step.do !== 'sync') return ASKS_AGAIN.test(text) ? 'button' : 'ok';
    const { user } = JSON.parse(text) as { user?: { token: { consents: DeviceLists } } };
    return fromDeviceLists(user?.token.consents ?? {});
  }

  userPath({ name, device }: Who, rest = ''): string {
    const id = encodeURIComponent(this.spell(name) ?? this.tagged(device) ?? '');
    return `${USERS}/${id}${rest}?$by_organization_user_id=${name !== undefined}`;
  }

  withKey(method: string, path: string, body?: unknown): Request {
    return { method, path, body, token: this.organization.api.token };
  }

  private async requestFor(step: Step): Promise<Request> {
    if ('click' in step && step.click) {
      const { kind, method, isShort, seenAt } = step.click;
      const paths = this.links.get(linkKey(step)) as Paths;
      const path = kind === 'digest' ? this.digestLink(step) : paths[isShort ? 'short' : 'long'];
      if (method === 'GET') return { method, path };
      const seen = seenAt === undefined ? '' : `&seen=${this.msOf(seenAt)}`;
      return { method: 'POST', path, body: method === 'POST' ? BUTTON + seen : ONE_CLICK };
    }
    switch (step.do) {
      case 'save':
      case 'leave': {
        const link = {
          organization_user_id: this.spell(step.name),
          action: 'preferences',
          regulation: step.regulation,
        };
        return { method: 'POST', path: ((await this.makeLink(link)) as Paths).short, body: this.formOf(step) };
      }
      case 'choose': {
        if (step.door === 'device') return { method: 'POST', path: '/v1/events', body: this.deviceEventOf(step) };
        const request = this.withKey('POST', EVENTS, this.eventOf(step));
        return step.door === 'token' ? { ...request, token: await this.tokenFor(step) } : request;
      }
      case 'edit':
        return this.withKey('PATCH', this.eventPath(step), this.patchOf(step));
      case 'delete':
        return this.withKey('DELETE', this.eventPath(step));
      case 'create':
        return this.withKey('POST', USERS, { organization_user_id: this.spell(step.name) });
      case 'overwrite':
        return this.withKey('PATCH', this.userPath(step), {
          regulation: step.regulation,
          consents: toConsents(step.choices),
        });
      case 'rename':
        return this.withKey('PATCH', this.userPath(step), { organization_user_id: this.spell(step.to) });
      case 'merge':
        return this.withKey('POST', this.userPath(step, '/merge'), this.selectorOf(step.other));
      case 'erase':
        return this.withKey('DELETE', this.userPath(step));
      case 'sync':
        return { method: 'POST', path: '/v1/sync', body: this.senderOf(step, step.regulation) };
    }
  }

  private async makeLink(link: object): Promise<Paths | undefined> {
    const body = { ...link, lifetime: LIFETIME_SECONDS };
    const { status, text } = await this.gateways.ask(this.withKey('POST', '/v1/consents/links', body));
    const { url, short_url = url } = JSON.parse(text) as { url: string; short_url?: string };
    return status === 200 ? { long: new URL(url).pathname, short: new URL(short_url).pathname } : undefined;
  }

  private msOf(time: number): number {
    return Date.parse(this.timeline.dateOf(time));
  }

  /** As the page would have written it, with every box the other way round. */
  private formOf(step: Save | Leave): string {
    if (step.do === 'leave') return step.isOneClick ? ONE_CLICK : `${BUTTON}&unsubscribe_all=1`;
    const boxes = toConsents(step.choices).purposes ?? [];
    const purposes = boxes.map(({ id, enabled }) => ({ id, ticks: { enabled: !enabled, values: [] } }));
    const shown = JSON.stringify({ id: this.tagged(step.id), asOfMs: this.msOf(step.seenAt), purposes });
    const ticked = boxes.filter(({ enabled }) => enabled).map(({ id }) => `purpose=${id}`);
    return [BUTTON, `shown=${Buffer.from(shown).toString('base64url')}`, ...ticked].join('&');
  }

  private tagged(id: string | undefined): string | undefined {
    return id && `${this.tag}-${id}`;
  }

  /** Where IDs are matched as email addresses, each event writes the name in its own way. The model never knows. */
  private spell(name: string | undefined, eventId = ''): string | undefined {
    const id = this.tagged(name);
    if (id === undefined || this.organization.matching === 'exact') return id;
    return SPELLINGS[Number(eventId.slice(1)) % SPELLINGS.length]?.(id);
  }

  private selectorOf({ name, device }: Who): Record<string, string | undefined> {
    return { organization_user_id: this.spell(name), user_id: this.tagged(device) };
  }

  private eventPath(step: Who & { id: string }): string {
    return `${EVENTS}/${this.tagged(step.id)}?${query(this.selectorOf(step))}`;
  }

  private eventOf({ id, name, device, createdAt, regulation, isPending, choices }: Choose): object {
    return {
      id: this.tagged(id),
      created_at: createdAt === undefined ? undefined : this.timeline.dateOf(createdAt),
      regulation,
      status: isPending ? 'pending_approval' : undefined,
      user: { organization_user_id: this.spell(name, id), id: this.tagged(device) },
      consents: toConsents(choices),
    };
  }

  private patchOf({ choices, confirms }: Edit): object {
    const consents = Object.keys(choices).length > 0 ? toConsents(choices) : undefined;
    return { consents, status: confirms ? 'confirmed' : undefined };
  }

  private taskOf(step: Choose | Edit): { organization_user_id: string; action: string; event: object } {
    const organization_user_id = this.spell(step.name, step.id) ?? '';
    return step.do === 'choose'
      ? { organization_user_id, action: 'event.create', event: { ...this.eventOf(step), user: undefined } }
      : { organization_user_id, action: 'event.update', event: { id: this.tagged(step.id), ...this.patchOf(step) } };
  }

  private digestLink(step: Choose | Edit): string {
    const { event, ...task } = this.taskOf(step);
    return `/v1/consents/execute?${query({
      ...task,
      event: JSON.stringify(event),
      key: this.organization.api.credentials.public_key,
      auth_algorithm: 'hmac-sha256',
      auth_sid: this.organization.secret.id,
      auth_digest: this.organization.digestOf(task.organization_user_id),
    })}`;
  }

  private async tokenFor({ name, id }: Choose): Promise<string | undefined> {
    const organization_user_id = this.spell(name, id);
    if (!this.tokens.has(organization_user_id)) {
      const body = { organization_user_id, lifetime: LIFETIME_SECONDS };
      const { text } = await this.gateways.ask(this.withKey('POST', '/v1/consents/tokens', body));
      this.tokens.set(organization_user_id, (JSON.parse(text) as { id_token: string }).id_token);
    }
    return this.tokens.get(organization_user_id);
  }

  private senderOf({ name, device, id }: Who & { id?: string }, regulation: string): object {
    const userId = this.spell(name, id);
    const proof = userId && {
      organization_user_id: userId,
      organization_user_id_algorithm: 'hmac-sha256',
      organization_user_id_sid: this.organization.secret.id,
      organization_user_id_digest: this.organization.digestOf(userId),
    };
    const source = { type: 'sdk-web', key: this.organization.api.credentials.public_key };
    return { source, user: { id: this.tagged(device), regs: [regulation], ...proof } };
  }

  private deviceEventOf(step: Choose): object {
    const { choices, stale = {}, createdAt = NaN, skewMs } = step;
    return {
      ...this.senderOf(step, step.regulation),
      type: 'consent.given',
      id: step.id,
      created_at: this.timeline.dateOf(createdAt, skewMs),
      sent_at: skewMs === undefined ? undefined : new Date(Date.now() + skewMs).toISOString(),
      parameters: { ...toDeviceLists({ ...stale, ...choices }), ...toDeviceLists(stale, 'previous_') },
    };
  }
}
