import { Bus, warn, warningsOf } from '@assent/bus';
import { isWithdrawal, mergedChoices } from '@assent/choices';
import {
  DEFAULT_LIFETIME_SECONDS,
  type Link,
  type LinkTemplate,
  MAX_LINKS_AT_ONCE,
  type ReplyOf,
  type RequestContext,
  type RequestOf,
  oneClickHeaders,
} from '@assent/contracts';
import { Directory } from '@assent/directory';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { type ConsentEvent, type Consents, assertFixedFieldsKept } from '@assent/event-schema';
import { type LinkContent, LinkTokens, expiryOf } from '@assent/keys';
import { Injectable } from '@nestjs/common';
import { type Destination, LinkError, type VerifiedLink } from '../follow/link.rules';
import { allowedRedirect } from '../follow/redirect.rules';
import { type LinkTask, consentsIn, readTask, slipsOf } from '../follow/task.rules';
import { LinksSettings } from '../settings';
import { ShortTokens } from './short-tokens';

/** Outlook cuts links at about 2,080 characters, and click tracking adds its own. */
const MAX_LINK_LENGTH = 2000;
/** The long link needs no database, and is not kept waiting longer for one. */
const SHORT_LINK_WAIT_MS = 3000;
const WARNING_WAIT_MS = 1000;

function contentOf(organizationId: string, organizationUserId: string, template: LinkTemplate): LinkContent {
  const { action, regulation, purposes_id, language, redirect_url: redirectUrl = null, confirm = false } = template;
  const event = action === 'preferences' ? { regulation, purposes_id } : (template.event ?? {});
  const pages = { redirectUrl, confirm, language, brandId: template.brand_id };
  return { organizationId, organizationUserId, action, event, issuedAtMs: Date.now(), ...pages };
}

const urlOf = (baseUrl: string, token: string): string => `${baseUrl}/consents/execute/${token}`;

/** Whether a mail program's "unsubscribe" would have anything to carry out. `stored` is the event that a link updates. */
function refuses(task: LinkTask, stored?: ConsentEvent): boolean {
  if (task.action === 'preferences') return true;
  const confirmed = task.action === 'event.update' && task.patch.status === 'confirmed' ? stored?.consents : undefined;
  return mergedChoices('', confirmed, consentsIn(task)).some(isWithdrawal);
}

/** Pre-authorized links. A long one has everything in its token; a short one shares a stored template with others. */
@Injectable()
export class TokenLinks {
  private readonly tokens: LinkTokens;

  constructor(
    private readonly settings: LinksSettings,
    private readonly directory: Directory,
    private readonly bus: Bus,
    private readonly shortTokens: ShortTokens,
  ) {
    this.tokens = new LinkTokens(settings.signingKeys);
  }

  /** A link that could never work is refused now, not once it is in somebody's mailbox. */
  async create(
    { organizationId, input, baseUrl }: RequestOf<'assent.links.create'>,
    context: RequestContext,
  ): Promise<Link> {
    const { organization_user_id: organizationUserId, lifetime = DEFAULT_LIFETIME_SECONDS } = input;
    const content = contentOf(organizationId, organizationUserId, input);
    const task = readTask(content.action, content.event, organizationUserId);
    warn(context, ...slipsOf(task, organizationUserId));
    // An event names its own.
    if ((input.regulation ?? input.purposes_id) !== undefined && task.action !== 'preferences')
      warn(context, 'ignored_parameter');
    await this.checkAgainstCatalogue(organizationId, task, context);
    const stored = await this.reachableEvent(organizationId, organizationUserId, task, context);
    await this.checkPages(content, context);

    const { token, expiresAt } = this.tokens.write(content, lifetime);
    const url = urlOf(baseUrl, token);
    if (url.length > MAX_LINK_LENGTH) {
      const advice = 'Shorten the event or redirect_url.';
      throw new AssentError(
        'BadRequest',
        `The link would have ${url.length} characters; the limit is ${MAX_LINK_LENGTH}. ${advice}`,
      );
    }
    const shortUrl = urlOf(baseUrl, (await this.shortToken(content, lifetime, context)) ?? token);
    return {
      ...input,
      event: input.event ?? {},
      organization_id: organizationId,
      lifetime,
      url,
      short_url: shortUrl,
      expires_at: new Date(expiresAt).toISOString(),
      ...oneClickHeaders(refuses(task, stored) ? shortUrl : undefined),
    };
  }

  /** No link is refused for its length here: one user's long ID must not end an export. */
  async createMany(
    { organizationId, template, organizationUserIds, baseUrl }: RequestOf<'assent.links.create-many'>,
    context: RequestContext,
  ): Promise<ReplyOf<'assent.links.create-many'>> {
    if (organizationUserIds.length > MAX_LINKS_AT_ONCE)
      throw invalidField('organizationUserIds', `may have at most ${MAX_LINKS_AT_ONCE} entries`);
    if (template.event?.id !== undefined) throw invalidField('event.id', 'cannot be shared by many users');
    const content = contentOf(organizationId, 'anyone', template);
    // Throws for an event that could never work.
    readTask(content.action, content.event, content.organizationUserId);
    await this.checkPages(content, context);

    const { lifetime = DEFAULT_LIFETIME_SECONDS } = template;
    const tokens = await this.shortTokens.write(content, lifetime, organizationUserIds, context);
    const expiresAt = new Date(expiryOf(content.issuedAtMs, lifetime)).toISOString();
    return { urls: tokens.map((token) => urlOf(baseUrl, token)), expiresAt };
  }

  /** For a link that Assent has put together itself. */
  async createMailed(
    { organizationId, input, baseUrl }: RequestOf<'assent.links.create-mailed'>,
    context: RequestContext,
  ): Promise<ReplyOf<'assent.links.create-mailed'>> {
    const content = contentOf(organizationId, input.organization_user_id, input);
    await this.checkPages(content, context);
    const { token, expiresAt } = this.tokens.write(content, input.lifetime ?? DEFAULT_LIFETIME_SECONDS);
    return { url: urlOf(baseUrl, token), expiresAt: new Date(expiresAt).toISOString() };
  }

  async verify(token: string, destination: Destination, context: RequestContext): Promise<VerifiedLink> {
    const verified = this.tokens.read(token) ?? (await this.shortTokens.read(token, context));
    if (!verified) throw new LinkError('INVALID_TOKEN');

    const { organizationId, organizationUserId, action, event, redirectUrl, confirm, issuedAtMs } = verified.claims;
    destination.language = verified.claims.language ?? destination.language;
    destination.brandId = verified.claims.brandId;
    destination.redirectUrl = redirectUrl ?? undefined;
    const organization = await this.directory.organizationById(organizationId, context);
    destination.organization = organization ?? undefined;
    if (!organization || Date.now() >= verified.expiresAt) throw new LinkError('INVALID_TOKEN');

    const task = readTask(action, event, organizationUserId);
    return { kind: 'pre-authorized', organization, organizationUserId, task, confirm, issuedAtMs };
  }

  private async shortToken(
    content: LinkContent,
    lifetime: number,
    context: RequestContext,
  ): Promise<string | undefined> {
    const deadline = Math.min(context.deadline, Date.now() + SHORT_LINK_WAIT_MS);
    try {
      return (
        await this.shortTokens.write(content, lifetime, [content.organizationUserId], { ...context, deadline })
      )[0];
    } catch (error) {
      if (!(error instanceof AssentError && error.name === 'Unavailable')) throw error;
      warn(context, 'short_link_unavailable');
      return undefined;
    }
  }

  private async checkAgainstCatalogue(organizationId: string, task: LinkTask, context: RequestContext): Promise<void> {
    const listed = task.action === 'preferences' ? task.purposesId?.map((id) => ({ id })) : undefined;
    const consents: Consents | undefined = listed ? { purposes: listed } : consentsIn(task);
    if (!consents?.purposes) return;
    const claimsVersion = consents.purposes.some(({ version }) => version != null);
    if (claimsVersion || (await this.directory.organizationById(organizationId, context))?.has_catalogue)
      return this.bus.request('assent.catalogue.check', { organizationId, consents }, context);

    // With no catalogue the check can only warn, so the link does not depend on it.
    const brief = { ...context, deadline: Math.min(context.deadline, Date.now() + WARNING_WAIT_MS) };
    await this.bus.request('assent.catalogue.check', { organizationId, consents }, brief).catch((error: unknown) => {
      if (!(error instanceof AssentError && error.name === 'Unavailable')) throw error;
    });
    warn(context, ...warningsOf(brief));
  }

  private async checkPages(
    { organizationId, brandId, redirectUrl: url }: LinkContent,
    context: RequestContext,
  ): Promise<void> {
    if (brandId) await this.bus.request('assent.brands.check', { organizationId, id: brandId }, context);
    if (!url) return;
    const organization = await this.directory.organizationById(organizationId, context);
    if (!organization) throw notFound('Organization');
    if (!allowedRedirect(url, this.settings.allowedRedirectHosts, organization.allowed_redirect_hosts)) {
      throw invalidField(
        'redirect_url',
        'has a host that allowed_redirect_hosts or ASSENT_ALLOWED_REDIRECT_HOSTS does not list',
      );
    }
  }

  /** An event that does not exist yet may exist by the time of the click. Another user's will never be this one's. */
  private async reachableEvent(
    organizationId: string,
    organizationUserId: string,
    task: LinkTask,
    context: RequestContext,
  ): Promise<ConsentEvent | undefined> {
    if (task.action === 'preferences') return undefined;
    const id = task.action === 'event.update' ? task.id : task.event.id;
    if (id === undefined || !(await this.bus.request('assent.events.exists', { organizationId, id }, context)))
      return undefined;

    const event = await this.bus
      .request('assent.events.get', { organizationId, user: { organizationUserId }, id }, context)
      .catch((error: AssentError) => {
        throw error.name === 'NotFound' ? invalidField('event.id', "names another user's event") : error;
      });
    if (task.action === 'event.update') assertFixedFieldsKept(event, task.patch);
    return event;
  }
}
