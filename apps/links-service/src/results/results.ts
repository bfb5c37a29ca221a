import { Bus } from '@assent/bus';
import { type Assignment, choicesOf, consentsOf, isWithdrawal } from '@assent/choices';
import type { ChoicesStanding, LinkOutcome, RequestContext, WayBack, Withdrawn } from '@assent/contracts';
import type { Consents } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { type Visit, namesNobody } from '../follow/link.rules';
import { consentsIn } from '../follow/task.rules';
import { resultOf, wayBackFrom } from './results.rules';

/** A page says what it can find out, and does not wait long for that. */
const LOOK_UP_MS = 1500;

export const briefly = (context: RequestContext): RequestContext => ({
  ...context,
  deadline: Math.min(context.deadline, Date.now() + LOOK_UP_MS),
});

/** Reads what is true now, so that no page has to go by what its link intended. */
@Injectable()
export class Results {
  constructor(private readonly bus: Bus) {}

  /** The outcome of having stored `consents`. If the status cannot be read, it names no grant. */
  async of(
    visit: Visit,
    regulation: string,
    consents: Consents,
    { isPending = false, sinceMs }: { isPending?: boolean; sinceMs?: number } = {},
  ): Promise<LinkOutcome> {
    const done: LinkOutcome = { state: 'done', error: visit.link.warning };
    if (!visit.wantsPage) return done;

    // In the order in which the verdicts come.
    const choices = choicesOf(regulation, consents);
    const withdraws = choices.every(isWithdrawal);
    const [standing, wayBack] = await Promise.all([
      withdraws && !isPending ? undefined : this.standing(visit, regulation, consents),
      withdraws && sinceMs !== undefined ? this.wayBack(visit, sinceMs) : undefined,
    ]);
    return { ...done, ...resultOf(choices, standing?.verdicts, { isPending }), wayBack };
  }

  /** Gives `undefined` if it cannot be read just now. */
  standing({ link, context }: Visit, regulation: string, consents: Consents): Promise<ChoicesStanding | undefined> {
    const { organization, organizationUserId } = link;
    const request = { organizationId: organization.id, organizationUserId, regulation, consents };
    return this.bus.request('assent.link-pages.standing', request, briefly(context)).catch(() => undefined);
  }

  async wayBack(visit: Visit, sinceMs: number): Promise<WayBack | undefined> {
    const withdrawn = await this.withdrawn({ ...visit, context: briefly(visit.context) }, sinceMs).catch(
      () => undefined,
    );
    return withdrawn && wayBackFrom(withdrawn, sinceMs);
  }

  /** A form may give any `sinceMs`. What it can reach is bounded by the link itself. */
  async withdrawn({ link, context }: Visit, sinceMs: number): Promise<Withdrawn> {
    const { organization, organizationUserId, issuedAtMs = 0 } = link;
    const refused = await this.refusedBy({ link, context });
    if (namesNobody(link) || refused?.length === 0) return { items: [], latestMs: 0 };
    const request = {
      organizationId: organization.id,
      organizationUserId,
      sinceMs: Math.max(sinceMs, issuedAtMs - 1),
      refused: refused && consentsOf(refused),
    };
    return this.bus.request('assent.link-pages.withdrawn', request, context);
  }

  private async refusedBy({ link, context }: Pick<Visit, 'link' | 'context'>): Promise<Assignment[] | undefined> {
    const { organization, organizationUserId, task } = link;
    if (task.action === 'preferences') return undefined;
    let consents = consentsIn(task);
    if (task.action === 'event.update' && !consents) {
      const request = { organizationId: organization.id, user: { organizationUserId }, id: task.id };
      consents = (await this.bus.request('assent.events.get', request, context)).consents;
    }
    return choicesOf('', consents).filter(isWithdrawal);
  }
}
