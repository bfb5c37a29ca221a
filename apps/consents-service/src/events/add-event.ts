import { randomUUID } from 'node:crypto';
import { AssentError } from '@assent/errors';
import { type ConsentEvent, DEFAULT_REGULATION, type EventInput } from '@assent/event-schema';
import { MAX_BODY_BYTES, jsonBytes } from '@assent/validation';
import type { UserRow } from '../users/user.entity';
import type { Revision } from '../writes/revision';
import type { EventRow } from './event.entity';
import { fingerprintOf } from './fingerprint';

/** A full body plus the fields that Assent adds. An update's message holds three of these, and must fit NATS's 1 MB. */
const MAX_EVENT_BYTES = MAX_BODY_BYTES + 8192;

export function assertEventFits(event: ConsentEvent): void {
  if (jsonBytes(event) > MAX_EVENT_BYTES)
    throw new AssentError('BadRequest', 'The event would exceed the limit of 256 KB.');
}

/** The input with its defaults filled in, and with the IDs of the user whom it turned out to be about. */
export function completeEvent(input: EventInput, user: UserRow, receivedAt: string): ConsentEvent {
  // Not spread: adding fields to a spread copy is several times slower, and this runs for every write.
  return Object.assign({}, input, {
    id: input.id ?? randomUUID(),
    organization_id: user.organization_id,
    organization_user_id: undefined,
    created_at: input.created_at ?? receivedAt,
    updated_at: receivedAt,
    confirmed_at: undefined,
    status: input.status ?? (input.validation?.type ? 'pending_approval' : 'confirmed'),
    regulation: input.regulation ?? DEFAULT_REGULATION,
    user: Object.assign({}, input.user, { id: user.id, organization_user_id: user.organization_user_id ?? undefined }),
    consents: input.consents ?? {},
    metadata: input.metadata ?? {},
  });
}

/** Only an import brings these: elsewhere, the event may have been confirmed or edited long after it was created. */
export interface EventHistory {
  effectiveAt: string;
  updatedAt: string;
}

export function addEvent(revision: Revision, input: EventInput, history?: EventHistory): EventRow {
  const content = completeEvent(input, revision.user, history?.updatedAt ?? revision.receivedAt.toISOString());
  if (history) content.confirmed_at = input.confirmed_at;
  assertEventFits(content);

  // Capped at the time of receipt: otherwise a grant dated next year would outrank every refusal until then.
  const effectiveMs = Math.min(Date.parse(history?.effectiveAt ?? content.created_at), revision.receivedAt.getTime());
  const arrival = revision.nextArrival();
  const row: EventRow = {
    id: content.id,
    organization_id: content.organization_id,
    user_ref: revision.user.ref,
    created_at: new Date(content.created_at),
    position: arrival,
    effective_at: content.status === 'confirmed' ? new Date(effectiveMs) : null,
    arrival,
    fingerprint: input.id === undefined ? null : fingerprintOf(input),
    content,
  };

  revision.apply(row);
  revision.newEvents.push(row);
  revision.source = content;
  revision.changes.push({ type: 'event.created', regulation: content.regulation, parameters: { entity: content } });
  return row;
}
