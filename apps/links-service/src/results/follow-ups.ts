import { createHash } from 'node:crypto';
import { Bus } from '@assent/bus';
import { type Assignment, byRegulation, consentsOf, inEventSizedParts } from '@assent/choices';
import type { FollowUp, LinkOutcome, LeavingReason, Unattended, Withdrawn } from '@assent/contracts';
import type { EventInput } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { type Visit, needsButton } from '../follow/link.rules';
import { Results } from './results';
import { leftPurposes, wayBackFrom } from './results.rules';

/** What a preference page is about. A link with an event has one regulation, and reaches only what it refuses. */
interface Scope {
  regulation?: string;
  /** The names of the purposes that a narrowed page lists. */
  purposes?: Set<string>;
}

/** As a page lists them: those of its own regulation, and then the others. */
function listed(choices: Assignment[], own = choices[0]?.[0][0]): Pick<LinkOutcome, 'choices' | 'elsewhere'> {
  const groups = [...byRegulation(choices)].map(([regulation, some]) => ({ regulation, consents: consentsOf(some) }));
  return {
    choices: groups.find(({ regulation }) => regulation === own)?.consents,
    elsewhere: groups.filter(({ regulation }) => regulation !== own),
  };
}

/** What a person can do after unsubscribing: take it back, or say why. */
@Injectable()
export class FollowUps {
  constructor(
    private readonly bus: Bus,
    private readonly results: Results,
  ) {}

  async follow(
    visit: Visit,
    { sinceMs, undoes, reason }: FollowUp,
    { regulation, purposes }: Scope = {},
  ): Promise<LinkOutcome> {
    const found = await this.results.withdrawn(visit, sinceMs);
    const items = found.items.filter(
      ({ path: [, kind, id = ''] }) => !purposes || (kind === 'purposes' && purposes.has(id)),
    );
    const withdrawn = { ...found, items };
    const wayBack = wayBackFrom(withdrawn, sinceMs);
    if (!wayBack) return { state: 'done', isUnchanged: true };

    const refusals = items.map(({ path, now }): Assignment => [path, now]);
    const asItStands: LinkOutcome = { state: 'done', ...listed(refusals, regulation), wayBack };
    if (undoes) {
      const restored = await this.undo(visit, withdrawn);
      return restored
        ? { state: 'done', ...listed(restored, regulation), isUndone: true }
        : { ...asItStands, wasStale: true };
    }
    if (!reason || !wayBack.asksReason) return asItStands;
    await this.explain(visit, withdrawn, reason);
    return { ...asItStands, wayBack: { ...wayBack, asksReason: false }, hasReason: true };
  }

  /** Gives what it put back, or `undefined` if the person has left again since the page was made. */
  private async undo(visit: Visit, { items, latestMs }: Withdrawn): Promise<Assignment[] | undefined> {
    const seenMs = visit.form?.seenMs ?? 0;
    if (latestMs > seenMs) return undefined;
    const choices = items.map(({ path, before }): Assignment => [path, before]);
    try {
      for (const [regulation, some] of byRegulation(choices)) {
        for (const part of inEventSizedParts(some)) {
          const event = { regulation, consents: consentsOf(part), source: { type: 'link', page: 'undo' } };
          await this.record(visit, event, { issuedAtMs: seenMs, isPressed: true });
        }
      }
    } catch (error) {
      if (needsButton(error)) return undefined;
      throw error;
    }
    return choices;
  }

  /** The event names the purposes and chooses nothing, so it can undo no later choice. Its ID makes a reload a retry. */
  private async explain(visit: Visit, withdrawn: Withdrawn, reason: LeavingReason): Promise<void> {
    for (const [regulation, left] of byRegulation(leftPurposes(withdrawn))) {
      const purposes = (inEventSizedParts(left)[0] ?? []).map(([[, , id = '']]) => ({ id }));
      const facts = JSON.stringify([visit.link.organizationUserId, withdrawn.latestMs, regulation, purposes, reason]);
      const id = createHash('sha256').update(facts).digest('hex').slice(0, 32);
      await this.record(visit, {
        id,
        regulation,
        consents: { purposes },
        source: { type: 'link', page: 'reason', reason },
      });
    }
  }

  private async record({ link, context }: Visit, event: EventInput, unattended?: Unattended): Promise<void> {
    const user = { organization_user_id: link.organizationUserId };
    const request = { organizationId: link.organization.id, event: { ...event, user }, unattended };
    await this.bus.request('assent.events.create', request, context);
  }
}
