import type { NewEvent } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import type { ConsentEvent, EventInput } from '@assent/event-schema';
import { identify } from '../users/identify';
import type { UserLookup } from '../users/known-users';
import type { UserRow } from '../users/user.entity';
import type { Changeset, Origin } from '../writes/changeset';
import { Revision } from '../writes/revision';
import { type EventHistory, addEvent, completeEvent } from './add-event';
import type { EventRow } from './event.entity';
import { fingerprintOf } from './fingerprint';

export interface EventWrite extends NewEvent, Origin {
  organizationId: string;
  history?: EventHistory;
}

export function lookupOf({ organizationId, event }: EventWrite): UserLookup {
  const organizationUserId = event.user?.organization_user_id ?? event.organization_user_id;
  return { organizationId, organizationUserId, id: event.user?.id };
}

export interface Recorded {
  event: ConsentEvent;
  /** `false` for a retry, which changed nothing. */
  isNew: boolean;
}

/** Adds an event to a changeset. `stored` is the event that already has its ID, if one does. */
export function recordEvent(changeset: Changeset, write: EventWrite, stored?: EventRow): Recorded {
  const lookup = lookupOf(write);
  const { user, newId } = identify(changeset.known, lookup, write.proof);
  if (stored) {
    if (isRetry(write.event, user, stored)) return { event: stored.content, isNew: false };
    throw new AssentError('Conflict', 'An event with this id already exists, with other content.', { id: 'is taken' });
  }

  const revision = user ? Revision.of(user) : Revision.ofNewUser({ ...lookup, id: newId });
  revision.identifyAs(lookup.organizationUserId);
  if (user && newId !== undefined) revision.newIds.push(newId);

  const { content } = addEvent(revision, write.event, write.history);
  changeset.add(revision, write);
  return { event: content, isNew: true };
}

/** Either the request that created the event, or one that would give the event as it stands now. */
function isRetry(input: EventInput, user: UserRow | undefined, stored: EventRow): boolean {
  if (fingerprintOf(input) === stored.fingerprint) return true;
  if (user?.ref !== stored.user_ref) return false;

  const { id, organization_user_id } = stored.content.user;
  const event = completeEvent(input, user, stored.content.created_at);
  return (
    fingerprintOf({ ...event, user: { ...event.user, id, organization_user_id } }) === fingerprintOf(stored.content)
  );
}
