import { warn, warningsOf } from '@assent/bus';
import type { LinkOutcome, RequestContext, RequestOf } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { DigestLinks } from '../digest-links/digest-links';
import { LinkQuery, hasIgnoredParameter } from '../digest-links/link-query.rules';
import { PreferencePage } from '../preferences/preference-page';
import { LinksSettings } from '../settings';
import { TokenLinks } from '../token-links/token-links';
import { EventLinks } from './event-links';
import { type Destination, LinkError } from './link.rules';
import { allowedRedirect } from './redirect.rules';
import { languageIn, slipsOf } from './task.rules';

/** When storage hangs, this much is kept back to tell the person so. */
const ANSWER_RESERVE_MS = 500;

const outcomes = new Counter({
  name: 'assent_links_followed_total',
  help: 'Links followed, by outcome and error code',
  labelNames: ['state', 'code'],
});

/** Verifies a link of either kind and carries it out. Whatever happens, the answer is an outcome for a person. */
@Injectable()
export class LinkFollower {
  constructor(
    private readonly tokenLinks: TokenLinks,
    private readonly digestLinks: DigestLinks,
    private readonly eventLinks: EventLinks,
    private readonly preferencePage: PreferencePage,
    private readonly settings: LinksSettings,
    private readonly log: Log,
  ) {}

  async follow(request: RequestOf<'assent.links.follow'>, outer: RequestContext): Promise<LinkOutcome> {
    const { requestId, deadline } = outer;
    const context = { requestId, deadline: deadline - ANSWER_RESERVE_MS };
    const destination: Destination = {};
    const outcome = await this.attempt(request, destination, context).catch((error) => this.failure(error, requestId));
    warn(outer, ...warningsOf(context));
    outcomes.inc({ state: outcome.state, code: outcome.error ?? 'none' });

    const { organization, language, redirectUrl } = destination;
    const ownHosts = organization?.allowed_redirect_hosts ?? [];
    return Object.assign(outcome, {
      redirectUrl: allowedRedirect(redirectUrl, this.settings.allowedRedirectHosts, ownHosts),
      organization: organization && { id: organization.id, name: organization.name },
      language,
    });
  }

  private async attempt(
    { link: { token, query }, intent, visit }: RequestOf<'assent.links.follow'>,
    destination: Destination,
    context: RequestContext,
  ): Promise<LinkOutcome> {
    const parameters = new LinkQuery(query);
    destination.language = parameters.language;
    const link = token
      ? await this.tokenLinks.verify(token, destination, context)
      : await this.digestLinks.verify(parameters, destination, context);

    context.principal = { type: 'link' };
    const { task } = link;
    destination.language ??= languageIn(task);
    warn(context, ...slipsOf(task, link.organizationUserId));
    if (hasIgnoredParameter(query, link.kind, task.action)) warn(context, 'ignored_parameter');
    if (task.action !== 'preferences') return this.eventLinks.follow(link, task, intent, context);

    // In a rolling upgrade, an older gateway would show its "Confirm" button, and that would unsubscribe from all.
    if (!visit) return { state: 'failed', error: 'UNKNOWN', temporary: true };
    const languages = destination.language ? [destination.language, ...visit.languages] : visit.languages;
    return this.preferencePage.follow({ ...visit, languages, link, regulation: task.regulation, context }, intent);
  }

  private failure(error: unknown, requestId: string): LinkOutcome {
    if (error instanceof LinkError) return { state: 'failed', error: error.code };
    if (error instanceof AssentError && error.code < 500) return { state: 'failed', error: 'INVALID_EVENT' };
    this.log.error({ request_id: requestId, err: error }, 'A link could not be carried out');
    return { state: 'failed', error: 'UNKNOWN', temporary: true };
  }
}
