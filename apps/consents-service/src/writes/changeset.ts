import { assertStillAwaited } from '@assent/bus';
import { type Change, type RequestContext, type WriteOptions, isHeaderSafe } from '@assent/contracts';
import type { EventRow } from '../events/event.entity';
import type { NewOutboxRow } from '../storage/outbox.entity';
import type { KnownUsers } from '../users/known-users';
import type { UserIdRow, UserRow } from '../users/user.entity';
import type { Revision } from './revision';

export interface Origin extends WriteOptions {
  context: RequestContext;
}

/** The rows that one transaction will write. Each revision sees the users as the ones before it left them. */
export class Changeset {
  readonly newUsers = new Map<string, UserRow>();
  readonly changedUsers = new Map<string, UserRow>();
  readonly newIds: UserIdRow[] = [];
  readonly newEvents: EventRow[] = [];
  readonly outbox: NewOutboxRow[] = [];

  constructor(readonly known: KnownUsers) {}

  /** Takes the revision whole, or throws and takes none of it. Gives the user as they now are. */
  add(revision: Revision, origin: Origin): UserRow {
    revision.finish();
    const { user } = revision;
    this.announce(user, revision.changes, origin);

    const isNew = revision.isNew || this.newUsers.has(user.ref);
    (isNew ? this.newUsers : this.changedUsers).set(user.ref, user);
    this.known.put(user);
    for (const id of revision.newIds) {
      this.newIds.push({ id, organization_id: user.organization_id, user_ref: user.ref });
      this.known.put(user, id);
    }
    this.newEvents.push(...revision.newEvents);
    return user;
  }

  announce(user: UserRow, changes: Change[], { context, disableIntegrations }: Origin): void {
    assertStillAwaited(context);
    if (disableIntegrations) return;
    for (const change of changes) {
      this.outbox.push({
        type: change.type,
        organization_id: user.organization_id,
        user_key: user.user_key,
        regulation: change.regulation ?? null,
        // A row that could not be published would stop the relay for everyone.
        request_id: isHeaderSafe(context.requestId) ? context.requestId : 'unknown',
        payload: JSON.stringify(change),
        bytes: Buffer.byteLength(JSON.stringify(change)),
        related_keys: null,
        facts: null,
      });
    }
  }
}
