import { applyEvent } from '../status/choices.rules';
import type { Entry } from '../status/ledger.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import { type Details, Journal, type LoggedEntry, type NewEntry, typeOfEdit } from './journal.rules';
import { type ReplayedUser, isSameEvent } from './replayed-user.rules';

/**
 * The entries that bring a history up to what is stored, for a user whom a release without history wrote. Mostly they
 * have no entries yet. `loggedMs` is the time of their last one. It uses `replayed` up.
 */
export function missingEntries(
  stored: UserRecord,
  events: EventRecord[],
  replayed: ReplayedUser,
  loggedMs: number,
): NewEntry[] {
  const user = { ...stored, status: replayed.status() };
  const journal = new Journal({ status: user.status.copy(), catalogue: user.catalogue });
  const lastMs = stored.last_received_at.getTime();
  const note = (type: LoggedEntry['type'], atMs: number, details?: Details): void => {
    // Entries are read in the order of their times, and an imported event may have any.
    loggedMs = Math.max(loggedMs, Math.min(atMs, lastMs));
    journal.note(type, user, new Date(loggedMs), details);
  };

  const { organization_user_id: previous } = replayed.person;
  if (previous !== user.organization_user_id)
    note('user.renamed', loggedMs, { previous_organization_user_id: previous });

  const gone = new Map(replayed.events);
  const writtenMs = ({ content }: EventRecord): number => Date.parse(content.updated_at);
  for (const record of events.toSorted((a, b) => writtenMs(a) - writtenMs(b) || a.arrival - b.arrival)) {
    const old = replayed.events.get(record.id);
    gone.delete(record.id);
    if (old && isSameEvent(old, record)) continue;
    replayed.events.set(record.id, record);
    if (old) user.status = replayed.status();
    else applyEvent(user.status, record);
    const type = old ? typeOfEdit(old.content, record.content) : 'event.created';
    note(type, writtenMs(record), { record, previous_event: old?.content });
  }
  for (const [id, { content }] of gone) {
    replayed.events.delete(id);
    user.status = replayed.status();
    note('event.deleted', lastMs, { previous_event: content });
  }

  if (!replayed.hasEdits(stored.edits)) {
    const edits = JSON.parse(stored.edits) as Entry[];
    user.status.setAll(edits);
    note('user.updated', lastMs, { edits });
  }
  if (user.entries === 0) note('user.created', stored.created_at.getTime());
  return journal.entries;
}
