import { Bus, warn } from '@assent/bus';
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
import { assertFixedFieldsKept } from '@assent/event-schema';
import { type LinkContent, LinkTokens } from '@assent/keys';
import { Injectable } from '@nestjs/common';
import { type Destination, LinkError, type VerifiedLink } from '../follow/link.rules';
import { allowedRedirect } from '../follow/redirect.rules';
import { type LinkTask, consentsIn, readTask, slipsOf } from '../follow/task.rules';
import { LinksSettings } from '../settings';

/** Outlook cuts links at about 2,080 characters, and click tracking adds its own. */
const MAX_LINK_LENGTH = 2000;

function contentOf(organizationId: string, organizationUserId: string, template: LinkTemplate): LinkContent {
  const { action, regulation, language, redirect_url: redirectUrl = null, confirm = false } = template;
  const event = action === 'preferences' ? { regulation } : (template.event ?? {});
  return { organizationId, organizationUserId, action, event, redirectUrl, confirm, issuedAtMs: Date.now(), language };
}

/** Pre-authorized links: everything is in the token, so nothing is stored. */
@Injectable()
export class TokenLinks {
  private readonly tokens: LinkTokens;

  constructor(
    private readonly settings: LinksSettings,
    private readonly directory: Directory,
    private readonly bus: Bus,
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
    if (input.regulation !== undefined && task.action !== 'preferences') warn(context, 'ignored_parameter');
    await this.checkAgainstCatalogue(organizationId, task, context);
    await this.assertReachable(organizationId, organizationUserId, task, context);
    if (content.redirectUrl) await this.assertRedirectAllowed(organizationId, content.redirectUrl, context);

    const { url, expiresAt } = this.write(content, lifetime, baseUrl);
    if (url.length > MAX_LINK_LENGTH) {
      const advice = 'Shorten the event or redirect_url.';
      throw new AssentError(
        'BadRequest',
        `The link would have ${url.length} characters; the limit is ${MAX_LINK_LENGTH}. ${advice}`,
      );
    }
    return {
      ...input,
      event: input.event ?? {},
      organization_id: organizationId,
      lifetime,
      url,
      expires_at: expiresAt,
      ...oneClickHeaders(url),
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
    if (content.redirectUrl) await this.assertRedirectAllowed(organizationId, content.redirectUrl, context);

    const { lifetime = DEFAULT_LIFETIME_SECONDS } = template;
    const urls = organizationUserIds.map(
      (organizationUserId) => this.write({ ...content, organizationUserId }, lifetime, baseUrl).url,
    );
    return { urls, expiresAt: new Date((Math.floor(content.issuedAtMs / 1000) + lifetime) * 1000).toISOString() };
  }

  async verify(token: string, destination: Destination, context: RequestContext): Promise<VerifiedLink> {
    const verified = this.tokens.read(token);
    if (!verified) throw new LinkError('INVALID_TOKEN');

    const { organizationId, organizationUserId, action, event, redirectUrl, confirm, issuedAtMs } = verified.claims;
    destination.language = verified.claims.language ?? destination.language;
    destination.redirectUrl = redirectUrl ?? undefined;
    const organization = await this.directory.organizationById(organizationId, context);
    destination.organization = organization ?? undefined;
    if (!organization || Date.now() >= verified.expiresAt) throw new LinkError('INVALID_TOKEN');

    const task = readTask(action, event, organizationUserId);
    return { kind: 'pre-authorized', organization, organizationUserId, task, confirm, issuedAtMs };
  }

  private write(content: LinkContent, lifetime: number, baseUrl: string): { url: string; expiresAt: string } {
    const { token, expiresAt } = this.tokens.write(content, lifetime);
    return { url: `${baseUrl}/consents/execute/${token}`, expiresAt: new Date(expiresAt).toISOString() };
  }

  private async checkAgainstCatalogue(organizationId: string, task: LinkTask, context: RequestContext): Promise<void> {
    const consents = consentsIn(task);
    if (!consents?.purposes) return;
    const claimsVersion = consents.purposes.some(({ version }) => version != null);
    if (!claimsVersion && !(await this.directory.organizationById(organizationId, context))?.has_catalogue) return;
    await this.bus.request('assent.catalogue.check', { organizationId, consents }, context);
  }

  private async assertRedirectAllowed(organizationId: string, url: string, context: RequestContext): Promise<void> {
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
  private async assertReachable(
    organizationId: string,
    organizationUserId: string,
    task: LinkTask,
    context: RequestContext,
  ): Promise<void> {
    if (task.action === 'preferences') return;
    const id = task.action === 'event.update' ? task.id : task.event.id;
    if (id === undefined || !(await this.bus.request('assent.events.exists', { organizationId, id }, context))) return;

    const event = await this.bus
      .request('assent.events.get', { organizationId, user: { organizationUserId }, id }, context)
      .catch((error: AssentError) => {
        throw error.name === 'NotFound' ? invalidField('event.id', "names another user's event") : error;
      });
    if (task.action === 'event.update') assertFixedFieldsKept(event, task.patch);
  }
}
