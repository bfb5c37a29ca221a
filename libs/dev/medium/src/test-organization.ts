import type { Bus } from '@assent/bus';
import type {
  CatalogueItem,
  Change,
  Credentials,
  CursorPage,
  PurposePatch,
  ReplyOf,
  RequestContext,
  RequestOf,
  Subject,
  Webhook,
  WebhookInput,
} from '@assent/contracts';
import type { ConsentEvent, EventInput, User } from '@assent/event-schema';
import { type Choices, choicesIn, eventWith } from '@assent/test-stack';

/** One organization's view of the contracts, with factories for what most tests need. */
export class TestOrganization {
  constructor(
    private readonly bus: Bus,
    readonly credentials: Credentials,
  ) {}

  get id(): string {
    return this.credentials.organization_id;
  }

  call<S extends Subject>(
    subject: S,
    request: Omit<RequestOf<S>, 'organizationId'>,
    context?: RequestContext,
  ): Promise<ReplyOf<S>> {
    return this.bus.request(subject, { ...request, organizationId: this.id } as RequestOf<S>, context);
  }

  /** Records choices of purposes, such as `{ newsletter: false }`. `more` holds further fields of the event. */
  choose(userId: string, choices: Choices, more: EventInput = {}): Promise<ConsentEvent> {
    const event = { user: { organization_user_id: userId }, ...eventWith(choices), ...more };
    return this.call('assent.events.create', { event });
  }

  user(organizationUserId: string, regulation = 'gdpr'): Promise<User> {
    return this.call('assent.users.get', { user: { organizationUserId }, regulation });
  }

  async choicesOf(userId: string, regulation?: string): Promise<Choices> {
    return choicesIn(await this.user(userId, regulation));
  }

  /** The confirmed ones, oldest first. */
  async eventsOf(organizationUserId: string): Promise<ConsentEvent[]> {
    const events: ConsentEvent[] = [];
    for (let $cursor: string | null | undefined; $cursor !== null;) {
      const page: CursorPage<ConsentEvent> = await this.call('assent.events.list', {
        user: { organizationUserId },
        statuses: ['confirmed'],
        page: { $cursor },
      });
      events.push(...page.data);
      $cursor = page.cursor;
    }
    return events;
  }

  /** All that subscribers are told of it, in order. Changes commit with their write, so there is nothing to wait for. */
  async changes(): Promise<Change[]> {
    const changes: Change[] = [];
    const through = Number.MAX_SAFE_INTEGER;
    for (let after = 0; after < through;) {
      const page = await this.bus.request('assent.changes.read', { after, through, organizationIds: [this.id] });
      changes.push(...page.changes.map(({ payload }) => JSON.parse(payload) as Change));
      after = page.reached;
    }
    return changes;
  }

  erase(organizationUserId: string): Promise<User> {
    return this.call('assent.users.erase', { user: { organizationUserId }, regulation: 'gdpr' });
  }

  addPurpose(input: PurposePatch = {}): Promise<CatalogueItem> {
    return this.call('assent.catalogue.create', { kind: 'purpose', input: { description: { en: 'News' }, ...input } });
  }

  addWebhook(url: string, more: Partial<WebhookInput> = {}): Promise<Webhook> {
    return this.call('assent.webhooks.create', { input: { url, ...more } });
  }
}
