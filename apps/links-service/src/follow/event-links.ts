import { Bus } from '@assent/bus';
import type { LinkIntent, LinkOutcome, RequestContext } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import type { ConsentEvent, Consents, EventPatch } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import type { VerifiedLink } from './link.rules';
import type { EventTask } from './task.rules';

/** A page names the choices of a pending event if it can, and does not wait long for them. */
const LOOK_UP_MS = 1000;

/** Whether the consents service has declined a write that was marked as `unattended`. */
function needsButton(error: unknown): boolean {
  return error instanceof AssentError && error.name === 'Conflict' && 'confirm' in error.errors;
}

/**
 * A digest link does not say when it was made, so it may be older than any refusal. But an update is judged by the date
 * of its event, and a grant with a date in the past loses to later refusals anyway.
 */
function hasOwnDate(task: EventTask): boolean {
  return task.action === 'event.update' || Date.parse(task.event.created_at ?? '') <= Date.now();
}

/** As much of a patch as the edited event bears out. For a former ID, its grants were not applied. */
function editedBy({ status, consents = {} }: EventPatch, { consents: stored }: ConsentEvent): Consents {
  if (status === 'confirmed' && Object.keys(consents).length === 0) return stored;
  const kept = (kind: 'purposes' | 'channels'): Consents['purposes'] =>
    consents[kind]?.filter(
      ({ id, enabled }) => !enabled || stored[kind]?.some((item) => item.id === id && item.enabled),
    );
  return { ...consents, purposes: kept('purposes'), channels: kept('channels') };
}

/** Carries out links that create or update an event. */
@Injectable()
export class EventLinks {
  constructor(private readonly bus: Bus) {}

  async follow(link: VerifiedLink, task: EventTask, intent: LinkIntent, context: RequestContext): Promise<LinkOutcome> {
    if (intent === 'inspect') return { state: 'ready' };
    if (intent === 'open' && (link.confirm || link.organization.confirm_links)) return this.ask(link, task, context);
    try {
      return { state: 'done', error: link.warning, ...(await this.execute(link, task, intent, context)) };
    } catch (error) {
      if (!needsButton(error)) throw error;
      return this.ask(link, task, context);
    }
  }

  private async execute(
    { organization, organizationUserId, issuedAtMs }: VerifiedLink,
    task: EventTask,
    intent: LinkIntent,
    context: RequestContext,
  ): Promise<Pick<LinkOutcome, 'choices' | 'isPending'>> {
    // A GET may be a mail scanner's, so it must not undo what the person has chosen since the link was sent.
    const unattended = intent === 'open' ? { issuedAtMs: issuedAtMs ?? (hasOwnDate(task) ? undefined : 0) } : undefined;
    const act = { organizationId: organization.id, unattended };

    if (task.action === 'event.create') {
      const event = await this.bus.request('assent.events.create', { event: task.event, ...act }, context);
      return { choices: event.consents, isPending: event.status !== 'confirmed' };
    }
    const request = { user: { organizationUserId }, id: task.id, patch: task.patch, ...act };
    const event = await this.bus.request('assent.events.update', request, context);
    return { choices: editedBy(task.patch, event), isPending: event.status !== 'confirmed' };
  }

  private async ask(
    { organization, organizationUserId }: VerifiedLink,
    task: EventTask,
    context: RequestContext,
  ): Promise<LinkOutcome> {
    if (task.action === 'event.create') return { state: 'ready', choices: task.event.consents };
    if (task.patch.consents || task.patch.status !== 'confirmed')
      return { state: 'ready', choices: task.patch.consents };

    const request = { organizationId: organization.id, user: { organizationUserId }, id: task.id };
    const deadline = Math.min(context.deadline, Date.now() + LOOK_UP_MS);
    const event = await this.bus.request('assent.events.get', request, { ...context, deadline }).catch(() => undefined);
    return { state: 'ready', choices: event?.consents };
  }
}
