import { createHash } from 'node:crypto';
import { Bus } from '@assent/bus';
import { type Assignment, byRegulation, consentsOf, inEventSizedParts } from '@assent/choices';
import type { FollowUp, LinkOutcome, LeavingReason, Unattended, Withdrawn } from '@assent/contracts';
import type { EventInput } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { type Visit, needsButton } from '../follow/link.rules';
import { Results } from './results';
import { leftPurposes, wayBackFrom } from './results.rules';

/** As a page lists them: those of the first regulation, and then the others. */
function listed(choices: Assignment[]): Pick<LinkOutcome, 'choices' | 'elsewhere'> {
  const [first, ...elsewhere] = [...byRegulation(choices)].map(([regulation, some]) => ({
    regulation,
    consents: consentsOf(some),
  }));
  return { choices: first?.consents, elsewhere };
}

/** What a person can do after unsubscribing: take it back, or say why. */
@Injectable()
export class FollowUps {
  constructor(
    private readonly bus: Bus,
    private readonly results: Results,
  ) {}

  /** `mayReach` says which purposes the link may grant, if not all. */
  async follow(visit: Visit, { sinceMs, undoes, reason }: FollowUp, mayReach?: Set<string>): Promise<LinkOutcome> {
    const found = await this.results.withdrawn(visit, sinceMs);
    const items = found.items.filter(
      ({ path: [, kind, id = ''] }) => !mayReach || (kind === 'purposes' && mayReach.has(id)),
    );
    const withdrawn = { ...found, items };
    const wayBack = wayBackFrom(withdrawn, sinceMs);
    if (!wayBack) return { state: 'done', isUnchanged: true };

    const asItStands: LinkOutcome = { state: 'done', ...listed(items.map(({ path, now }) => [path, now])), wayBack };
    if (undoes) return (await this.undo(visit, withdrawn)) ?? { ...asItStands, wasStale: true };
    if (!reason || !wayBack.asksReason) return asItStands;
    await this.explain(visit, withdrawn, reason);
    return { ...asItStands, wayBack: { ...wayBack, asksReason: false }, hasReason: true };
  }

  /** Gives `undefined` if the person has left again since the page was made, as when its form is sent twice. */
  private async undo(visit: Visit, { items, latestMs }: Withdrawn): Promise<LinkOutcome | undefined> {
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
    return { state: 'done', ...listed(choices), isUndone: true };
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
