import { applyEvent } from '../status/choices.rules';
import type { Entry, Ledger } from '../status/ledger.rules';
import { Status } from '../status/status.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import { type Details, Journal, type LoggedEntry, type NewEntry, typeOfEdit } from './journal.rules';
import { type RankedEvent, type ReplayedUser, digestOf, isSameEdits } from './replayed-user.rules';

/** What a user's history says so far. Mostly it has no entries yet. */
export interface Logged {
  replayed: ReplayedUser;
  /** By ID. */
  events: Map<string, RankedEvent>;
  edits: Ledger;
  /** The time of the last entry. */
  lastMs: number;
}

/**
 * The entries that bring a history up to what is stored, for a user whom a release without history wrote. `events` are
 * theirs, in the order in which they were last written. It uses `logged` up.
 */
export async function* missingEntries(
  stored: UserRecord,
  events: AsyncIterable<EventRecord>,
  { replayed, events: logged, edits: loggedEdits, lastMs: loggedMs }: Logged,
): AsyncGenerator<NewEntry> {
  const user = { ...stored, status: replayed.status };
  const journal = new Journal({ status: user.status.copy(), catalogue: user.catalogue });
  const lastMs = stored.last_received_at.getTime();
  const note = (type: LoggedEntry['type'], atMs: number, details?: Details): NewEntry => {
    // Entries are read in the order of their times, and an imported event may have any.
    loggedMs = Math.max(loggedMs, Math.min(atMs, lastMs));
    journal.note(type, user, new Date(loggedMs).toISOString(), details);
    return journal.entries.pop() as NewEntry;
  };
  const withoutLogged = Status.of(loggedEdits.entries());
  const rebuild = (): void => {
    user.status = withoutLogged.copy();
    for (const event of logged.values()) applyEvent(user.status, event);
  };

  const { organization_user_id: previous } = replayed.person;
  if (previous !== user.organization_user_id)
    yield note('user.renamed', loggedMs, { previous_organization_user_id: previous });

  const gone = new Map(logged);
  for await (const record of events) {
    const old = logged.get(record.id);
    gone.delete(record.id);
    if (old && digestOf(old) === digestOf(record)) continue;
    applyEvent(withoutLogged, record);
    if (logged.delete(record.id)) rebuild();
    else applyEvent(user.status, record);
    const type = old ? typeOfEdit(old.content, record.content) : 'event.created';
    yield note(type, Date.parse(record.content.updated_at), { record, previous_event: old?.content });
  }
  for (const [id, { content }] of gone) {
    logged.delete(id);
    rebuild();
    yield note('event.deleted', lastMs, { previous_event: content });
  }

  if (!isSameEdits(loggedEdits, stored.edits)) {
    const edits = JSON.parse(stored.edits) as Entry[];
    user.status.setAll(edits);
    yield note('user.updated', lastMs, { edits });
  }
  if (user.entries === 0) yield note('user.created', Date.parse(stored.created_at));
}
