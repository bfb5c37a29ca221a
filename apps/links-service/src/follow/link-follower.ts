import { warn, warningsOf } from '@assent/bus';
import type { LinkOutcome, LinkVisit, RequestContext, RequestOf } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { languageOf } from '@assent/event-schema';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { DigestLinks } from '../digest-links/digest-links';
import { LinkQuery, hasIgnoredParameter } from '../digest-links/link-query.rules';
import { PreferencePage } from '../preferences/preference-page';
import { LinksSettings } from '../settings';
import { TokenLinks } from '../token-links/token-links';
import { EventLinks } from './event-links';
import { type Destination, LinkError, type Visit, namesNobody } from './link.rules';
import { allowedRedirect } from './redirect.rules';
import { eventIn, slipsOf } from './task.rules';

/** When storage hangs, this much is kept back to tell the person so. */
const ANSWER_RESERVE_MS = 500;

/** The first release's gateway does not tell its button from a one-click POST. The button must keep working. */
const UNDESCRIBED: LinkVisit = { languages: [], form: { ticks: [], refusesAll: false }, wantsPage: false };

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

    const { organization, language = outcome.language } = destination;
    return Object.assign(outcome, {
      // The redirect is for what the link does, and would tell somebody who has just come back that they have left.
      redirectUrl: request.visit?.form?.followUp ? undefined : this.redirectOf(destination),
      organization: organization && { id: organization.id, name: organization.name },
      language,
      brandId: destination.brandId,
    });
  }

  private redirectOf({ redirectUrl, organization }: Destination): string | undefined {
    return allowedRedirect(redirectUrl, this.settings.allowedRedirectHosts, organization?.allowed_redirect_hosts ?? []);
  }

  private async attempt(
    { link: { token, query }, intent, visit }: RequestOf<'assent.links.follow'>,
    destination: Destination,
    context: RequestContext,
  ): Promise<LinkOutcome> {
    const parameters = new LinkQuery(query);
    destination.language = parameters.language;
    if (!token) destination.brandId = parameters.brandId;
    const link = token
      ? await this.tokenLinks.verify(token, destination, context)
      : await this.digestLinks.verify(parameters, destination, context);

    context.principal = { type: 'link' };
    const { task } = link;
    destination.language ??= languageOf(eventIn(task));
    warn(context, ...slipsOf(task, link.organizationUserId));
    if (hasIgnoredParameter(query, link.kind, task.action)) warn(context, 'ignored_parameter');

    // In a rolling upgrade, an older gateway would show its "Confirm" button, and that would unsubscribe from all.
    if (!visit && task.action === 'preferences') return { state: 'failed', error: 'UNKNOWN', temporary: true };
    const { languages, form, wantsPage } = visit ?? UNDESCRIBED;
    const mayRedirect = intent === 'open' || form !== undefined;
    const use: Visit = {
      link,
      context,
      form,
      languages: destination.language ? [destination.language, ...languages] : languages,
      wantsPage: wantsPage !== false && !(mayRedirect && this.redirectOf(destination)),
    };
    const outcome =
      task.action === 'preferences'
        ? await this.preferencePage.follow({ ...use, ...task, brandId: destination.brandId }, intent)
        : await this.eventLinks.follow(use, task, intent);
    return { ...outcome, namesNobody: namesNobody(link) };
  }

  private failure(error: unknown, requestId: string): LinkOutcome {
    if (error instanceof LinkError) return { state: 'failed', error: error.code };
    if (error instanceof AssentError && error.code < 500) return { state: 'failed', error: 'INVALID_EVENT' };
    this.log.error({ request_id: requestId, err: error }, 'A link could not be carried out');
    return { state: 'failed', error: 'UNKNOWN', temporary: true };
  }
}
