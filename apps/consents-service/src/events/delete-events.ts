import type { ConsentEvent } from '@assent/event-schema';
import { changeOf } from '../outbox/changes.rules';
import { pack } from '../packed-text/packed.rules';
import type { EventRecord, UserLookup } from '../users/records.rules';
import { UserDraft } from '../users/user-draft.rules';
import type { Origin, WriteBatch } from '../writes/write-batch';
import type { EventsRepository } from './events.repository';
import { ownedBy } from './revise-event.rules';

/** A deletion of many events stores their entries and changes in parts of this size, all in one transaction. */
const DELETED_AT_ONCE = { events: 500, characters: 1024 * 1024 };

export async function deleteEvents(
  batch: WriteBatch,
  repository: EventsRepository,
  draft: UserDraft,
  events: ConsentEvent[],
  origin: Origin,
  { isLast = true } = {},
): Promise<void> {
  await repository.delete(batch.transaction, draft, events, { isLast });
  for (const event of events) {
    const entity = pack(JSON.stringify(ownedBy(draft.user, event)));
    draft.changes.push(changeOf('event.deleted', draft.user, event.regulation, { entity }));
  }
  await batch.add([draft], origin);
  await batch.flush();
}

export async function deleteEventsWhere(
  batch: WriteBatch,
  repository: EventsRepository,
  lookup: UserLookup,
  goes: (event: EventRecord) => boolean,
  origin: Origin,
): Promise<void> {
  const [user, nowMs] = [batch.known.select(lookup), Date.now()];
  if (!user) return;
  const newDraft = (): UserDraft => UserDraft.of(batch.known.select(lookup) ?? user, nowMs);

  let [part, characters]: [ConsentEvent[], number] = [[], 0];
  for await (const event of repository.inOrder(batch.transaction, user)) {
    if (!goes(event)) continue;
    if (part.length === DELETED_AT_ONCE.events || characters > DELETED_AT_ONCE.characters) {
      await deleteEvents(batch, repository, newDraft(), part, origin, { isLast: false });
      [part, characters] = [[], 0];
    }
    part.push(event.content);
    characters += event.json.length;
  }
  if (part.length > 0) await deleteEvents(batch, repository, newDraft(), part, origin);
}
