import type { Bus } from '@assent/bus';
import type {
  CatalogueItem,
  Credentials,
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
