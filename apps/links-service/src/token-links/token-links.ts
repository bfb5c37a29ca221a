import { Bus, warn } from '@assent/bus';
import { DEFAULT_LIFETIME_SECONDS, type Link, type RequestContext, type RequestOf } from '@assent/contracts';
import { Directory } from '@assent/directory';
import { AssentError, invalidField, notFound } from '@assent/errors';
import { assertFixedFieldsKept } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { type Destination, LinkError, type VerifiedLink } from '../follow/link';
import { allowedRedirect } from '../follow/redirect';
import { type LinkTask, readTask, slipsOf } from '../follow/task';
import { LinksSettings } from '../settings';
import { LinkTokens } from './link-token';

/** Outlook cuts links at about 2,080 characters, and click tracking adds its own. */
const MAX_LINK_LENGTH = 2000;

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
    const { organization_user_id: organizationUserId, action, event, lifetime = DEFAULT_LIFETIME_SECONDS } = input;
    const { redirect_url: redirectUrl = null, confirm = false } = input;
    const task = readTask(action, event, organizationUserId);
    warn(context, ...slipsOf(task, organizationUserId));
    await this.checkAgainstCatalogue(organizationId, task, context);
    await this.assertReachable(organizationId, organizationUserId, task, context);
    if (redirectUrl) await this.assertRedirectAllowed(organizationId, redirectUrl, context);

    const content = { organizationId, organizationUserId, action, event, redirectUrl, confirm, issuedAtMs: Date.now() };
    const { token, expiresAt } = this.tokens.write(content, lifetime);
    const url = `${baseUrl}/consents/execute/${token}`;
    if (url.length > MAX_LINK_LENGTH) {
      const advice = 'Shorten the event or redirect_url.';
      throw new AssentError(
        'BadRequest',
        `The link would have ${url.length} characters; the limit is ${MAX_LINK_LENGTH}. ${advice}`,
      );
    }
    return {
      ...input,
      organization_id: organizationId,
      lifetime,
      url,
      expires_at: new Date(expiresAt).toISOString(),
      list_unsubscribe: `<${url}>`,
      list_unsubscribe_post: 'List-Unsubscribe=One-Click',
    };
  }

  async verify(token: string, destination: Destination, context: RequestContext): Promise<VerifiedLink> {
    const verified = this.tokens.read(token);
    if (!verified) throw new LinkError('INVALID_TOKEN');

    const { organizationId, organizationUserId, action, event, redirectUrl, confirm, issuedAtMs } = verified.claims;
    destination.redirectUrl = redirectUrl ?? undefined;
    const organization = await this.directory.organizationById(organizationId, context);
    destination.organization = organization ?? undefined;
    if (!organization || Date.now() >= verified.expiresAt) throw new LinkError('INVALID_TOKEN');

    return { organization, organizationUserId, task: readTask(action, event, organizationUserId), confirm, issuedAtMs };
  }

  private async checkAgainstCatalogue(organizationId: string, task: LinkTask, context: RequestContext): Promise<void> {
    const { consents } = task.action === 'event.create' ? task.event : task.patch;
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
