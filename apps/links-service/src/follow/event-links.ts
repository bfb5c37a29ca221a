import { Bus, warn } from '@assent/bus';
import { consentsOf, choicesOf, isGrant, isWithdrawal, mergedChoices } from '@assent/choices';
import type { LinkIntent, LinkOutcome, Unattended } from '@assent/contracts';
import { type ConsentEvent, type Consents, DEFAULT_REGULATION, languageOf } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { FollowUps } from '../results/follow-ups';
import { Results, briefly } from '../results/results';
import { confirmationState } from '../results/results.rules';
import { type Visit, namesNobody, needsButton } from './link.rules';
import { type EventTask, consentsIn, refusalIn } from './task.rules';

/**
 * A digest link does not say when it was made, so it may be older than any refusal. But an update is judged by the date
 * of its event, and a grant with a date in the past loses to later refusals anyway.
 */
function hasOwnDate(task: EventTask): boolean {
  return task.action === 'event.update' || Date.parse(task.event.created_at ?? '') <= Date.now();
}

/** A GET may be a mail scanner's, and a button's POST a reload. Neither may undo what the person has chosen since. */
function guardOf({ link, form }: Visit, task: EventTask, intent: LinkIntent): Unattended | undefined {
  if (intent === 'open') return { issuedAtMs: link.issuedAtMs ?? (hasOwnDate(task) ? undefined : 0) };
  return form?.seenMs === undefined ? undefined : { issuedAtMs: form.seenMs, isPressed: true };
}

const confirms = (task: EventTask): boolean => task.action === 'event.update' && task.patch.status === 'confirmed';

/** All that the link is to bring about. `stored` is the event that it updates. */
function meantBy(task: EventTask, stored: ConsentEvent | undefined): Consents {
  return consentsOf(mergedChoices('', confirms(task) ? stored?.consents : undefined, consentsIn(task)));
}

/** Carries out links that create or update an event. */
@Injectable()
export class EventLinks {
  constructor(
    private readonly bus: Bus,
    private readonly results: Results,
    private readonly followUps: FollowUps,
  ) {}

  async follow(visit: Visit, task: EventTask, intent: LinkIntent): Promise<LinkOutcome> {
    const { link, form } = visit;
    if (intent === 'inspect') return { state: 'ready' };
    if (intent === 'open' && (link.confirm || link.organization.confirm_links)) return this.ask(visit, task);
    if (form?.followUp) return this.followUps.follow(visit, form.followUp);
    if (intent === 'submit' && !form) return this.unsubscribe(visit, task);
    try {
      const event = await this.store(visit, task, { unattended: guardOf(visit, task, intent) });
      return await this.report(visit, event, meantBy(task, event));
    } catch (error) {
      if (!needsButton(error)) throw error;
      return { ...(await this.ask(visit, task)), wasStale: intent === 'submit' };
    }
  }

  /** A mail program's one-click POST. The person asked to leave, so it never grants. */
  private async unsubscribe(visit: Visit, task: EventTask): Promise<LinkOutcome> {
    const refusal = task.action === 'event.create' ? refusalIn(task.event) : undefined;
    const allowed = task.action === 'event.update' ? task : refusal && { ...task, event: refusal };
    const stored = allowed && (await this.store(visit, allowed, { refusalsOnly: true }));

    const choices = choicesOf('', meantBy(task, stored));
    if (choices.some(isGrant)) warn(visit.context, 'grant_not_applied');
    const refusals = choices.filter(isWithdrawal);
    if (!stored || refusals.length === 0) return { state: 'done', error: visit.link.warning, isUnchanged: true };
    return this.report(visit, stored, consentsOf(refusals));
  }

  private store(
    { link, context }: Visit,
    task: EventTask,
    { unattended, refusalsOnly }: { unattended?: Unattended; refusalsOnly?: boolean },
  ): Promise<ConsentEvent> {
    const act = { organizationId: link.organization.id, unattended };
    if (task.action === 'event.create')
      return this.bus.request('assent.events.create', { event: task.event, ...act }, context);
    const user = { organizationUserId: link.organizationUserId };
    return this.bus.request(
      'assent.events.update',
      { user, id: task.id, patch: task.patch, refusalsOnly, ...act },
      context,
    );
  }

  private async report(visit: Visit, event: ConsentEvent, consents: Consents): Promise<LinkOutcome> {
    const isPending = event.status !== 'confirmed';
    const result = await this.results.of(visit, event.regulation, consents, { isPending, sinceMs: 0 });
    return { ...result, language: languageOf(event) };
  }

  private async ask(visit: Visit, task: EventTask): Promise<LinkOutcome> {
    const { link } = visit;
    const nowMs = Date.now();
    const stored = await this.storedEvent(visit, task);
    const regulation = (task.action === 'event.create' ? task.event : stored)?.regulation ?? DEFAULT_REGULATION;
    const consents = meantBy(task, stored);
    const ready: LinkOutcome = { state: 'ready', choices: consents, language: languageOf(stored) };

    const mayLook =
      !(link.isBlind && consentsIn(task)) && !namesNobody(link) && (stored || task.action === 'event.create');
    const standing = mayLook ? await this.results.standing(visit, regulation, consents) : undefined;
    if (!standing) return { ...ready, confirmation: { state: 'new', seenMs: nowMs } };

    const choices = choicesOf(regulation, consents);
    const state = confirmationState(standing, {
      issuedAtMs: link.issuedAtMs,
      isUndated: !hasOwnDate(task),
      isStored: stored?.status === 'confirmed' && (task.action === 'event.create' || !task.patch.consents),
      isPending: confirms(task) && stored?.status !== 'confirmed',
    });
    const hasLeft = (state === 'used' || state === 'standing') && choices.every(isWithdrawal);
    const wayBack = hasLeft ? await this.results.wayBack(visit, 0) : undefined;
    return { ...ready, confirmation: { state, seenMs: standing.latestMs }, wayBack };
  }

  private async storedEvent({ link, context }: Visit, task: EventTask): Promise<ConsentEvent | undefined> {
    const id = task.action === 'event.update' ? task.id : task.event.id;
    if (id === undefined) return undefined;
    const request = { organizationId: link.organization.id, user: { organizationUserId: link.organizationUserId }, id };
    return this.bus.request('assent.events.get', request, briefly(context)).catch(() => undefined);
  }
}
