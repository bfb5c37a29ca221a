import { randomUUID } from 'node:crypto';
import { choicesOf, isWithdrawal } from '@assent/choices';
import { type ConsentEvent, DEFAULT_REGULATION, type EventInput } from '@assent/event-schema';
import { readTimestamp } from '@assent/validation';
import { choiceMsOf, withWording, withoutWording } from '../catalogue/wording.rules';
import { changeOf } from '../outbox/changes.rules';
import { EVERYTHING } from '../status/choices.rules';
import { assertEventFits, eventFits } from '../status/limits.rules';
import { pack } from '../packed-text/packed.rules';
import type { NewEventRecord, UserRecord } from '../users/records.rules';
import type { UserDraft } from '../users/user-draft.rules';

/** Only an import brings these: elsewhere, the event may have been confirmed or edited long after it was created. */
export interface EventHistory {
  effectiveAt: string;
  updatedAt: string;
}

export interface EventOptions {
  history?: EventHistory;
  /** The person is acting at this moment, so what they withdraw counts from now, whatever date the event has. */
  isLive?: boolean;
  fingerprint?: string;
}

export function statusOf(input: EventInput): ConsentEvent['status'] {
  return input.status ?? (input.validation?.type ? 'pending_approval' : 'confirmed');
}

/** The input with its defaults filled in, and with the IDs of the user whom it turned out to be about. */
export function completeEvent(input: EventInput, user: UserRecord, receivedAt: string): ConsentEvent {
  // Not spread: adding fields to a spread copy is several times slower, and this runs for every write.
  return Object.assign({}, input, {
    id: input.id ?? randomUUID(),
    organization_id: user.organization_id,
    organization_user_id: undefined,
    created_at: input.created_at ?? receivedAt,
    updated_at: receivedAt,
    confirmed_at: undefined,
    refusals_effective_at: undefined,
    status: statusOf(input),
    regulation: input.regulation ?? DEFAULT_REGULATION,
    user: Object.assign({}, input.user, { id: user.id, organization_user_id: user.organization_user_id ?? undefined }),
    consents: input.consents ?? {},
    metadata: input.metadata ?? {},
  });
}

/** When an event counts from, as far as its own dates tell. */
export function effectiveMsOf({ confirmed_at, created_at, updated_at }: ConsentEvent): number {
  return Math.min(Date.parse(confirmed_at ?? created_at), Date.parse(updated_at));
}

/** Adds a new event to a user, and announces it. */
export function addEvent(draft: UserDraft, input: EventInput, options: EventOptions = {}): NewEventRecord {
  const { history, isLive, fingerprint = null } = options;
  const [receivedMs, receivedAt] = [draft.receivedAt.getTime(), draft.receivedText];
  const content = completeEvent(input, draft.user, history?.updatedAt ?? receivedAt);

  // Capped at the time of receipt: otherwise a grant dated next year would outrank every refusal until then.
  const datedAt = history?.effectiveAt ?? input.created_at;
  const effectiveMs = datedAt === undefined ? receivedMs : Math.min(Date.parse(datedAt), receivedMs);
  if (history) {
    content.confirmed_at = input.confirmed_at;
    content.refusals_effective_at = pastTimes(input.refusals_effective_at, receivedAt);
  } else if (isLive && effectiveMs < receivedMs && content.status === 'confirmed') {
    const withdraws = choicesOf(content.regulation, content.consents).some(isWithdrawal);
    if (withdraws) content.refusals_effective_at = { [EVERYTHING]: receivedAt };
  }

  const { catalogue } = draft.user;
  const worded = withWording(content, catalogue, (purpose) => choiceMsOf(content, purpose, effectiveMs));
  const json = putWording(draft, content, worded);
  const event = putEvent(draft, content, effectiveMs, fingerprint, json);
  assertEventFits(event.json, catalogue !== undefined);
  draft.source = { event: content, packed: event.packed };

  const change = changeOf('event.created', draft.user, content.regulation, { entity: draft.source.packed });
  const newId = draft.isNew ? undefined : draft.newIds[0];
  if (newId !== undefined) change.facts = { newId };
  if (history && effectiveMs !== effectiveMsOf(content)) change.facts = { ...change.facts, effectiveMs };
  draft.changes.push(change);
  return event;
}

/**
 * Gives an event its consents with their wording, and returns its JSON. If only the wording makes it too large, the
 * choices count without it.
 */
export function putWording(draft: UserDraft, event: ConsentEvent, worded: ConsentEvent['consents']): string {
  const isUnchanged = worded === event.consents;
  event.consents = worded;
  const json = JSON.stringify(event);
  if (isUnchanged || !draft.user.catalogue || eventFits(json, true)) return json;
  event.consents = withoutWording(worded);
  draft.lacksWording = true;
  return JSON.stringify(event);
}

/** Adds an event that is complete already. */
export function putEvent(
  draft: UserDraft,
  content: ConsentEvent,
  effectiveMs: number,
  fingerprint: string | null = null,
  json: string = JSON.stringify(content),
): NewEventRecord {
  const arrival = draft.nextArrival();
  const event = {
    id: content.id,
    organization_id: content.organization_id,
    user_ref: draft.user.ref,
    created_at: new Date(Date.parse(content.created_at)),
    position: arrival,
    effective_at: content.status === 'confirmed' ? new Date(effectiveMs) : null,
    arrival,
    fingerprint,
    content,
    json,
    packed: pack(json),
  };
  draft.apply(event);
  draft.newEvents.push(event);
  draft.note('event.created', { record: event });
  return event;
}

function pastTimes(times: Record<string, unknown> | undefined, now: string): Record<string, string> | undefined {
  const capped = Object.entries(times ?? {}).flatMap(([item, text]): [string, string][] => {
    const time = readTimestamp(text);
    return time ? [[item, time < now ? time : now]] : [];
  });
  return capped.length > 0 ? Object.fromEntries(capped) : undefined;
}
