import { type Path, isChoice } from '@assent/choices';
import type { ChoiceName, Person, ReceiptChoice, WordingReference } from '@assent/contracts';
import { PROFILE } from '../status/assignments.rules';
import { type Entry, isBefore, stampOf } from '../status/ledger.rules';
import type { Kind } from '../status/sections.rules';
import type { Status } from '../status/status.rules';
import { NotProved } from '../log/checkpoint.rules';
import type { LoggedEntry } from '../history/journal.rules';
import { HistoryReplay } from '../history/replayed-user.rules';
import { KIND_NAMES, oneByOne } from '../history/status-changes.rules';

export interface IndexedEntry {
  index: number;
  entry: LoggedEntry;
}

/** Of the entry that last wrote an event. */
type Write = Pick<ReceiptChoice, 'entry' | 'received_at' | 'actor' | 'edited'> & {
  eventId: string;
  wording: Map<string, WordingReference>;
};

function nameOf([regulation, kind, id = '', field, preference]: Path): ChoiceName {
  const name = { regulation, kind: KIND_NAMES[kind as Kind], id };
  return field === 'values' ? { ...name, field: 'value', preference } : { ...name, field: field as 'enabled' };
}

/** Of the choices that were made under several IDs of one purpose, the latest stands. In a tie the refusal does. */
function standingIn(status: Status, keyOf: (name: ChoiceName) => string): Entry[] {
  const latest = new Map<string, Entry>();
  const outranks = (entry: Entry, other?: Entry): boolean =>
    !other || isBefore(stampOf(other), stampOf(entry)) || (!isBefore(stampOf(entry), stampOf(other)) && !entry[1]);
  for (const entry of status.entries()) {
    if (entry[0][0] === PROFILE || !isChoice(entry[0])) continue;
    const key = keyOf(nameOf(entry[0]));
    if (outranks(entry, latest.get(key))) latest.set(key, entry);
  }
  const isCleared = (entry: Entry): boolean => {
    const all = latest.get(keyOf({ ...nameOf(entry[0]), preference: undefined }));
    return entry[1] === null || (all?.[1] === null && isBefore(stampOf(entry), stampOf(all)));
  };
  return [...latest.values()].filter((entry) => !isCleared(entry));
}

/**
 * Whose history this is, and the choices that stand at its end. Making a receipt and verifying one both use this, so a
 * receipt shows nothing that its entries do not bear out. Receipts that were issued must always give the same result.
 * `history` is gone through several times, so that only one entry is open at once.
 */
export function readHistory(
  history: () => Iterable<IndexedEntry>,
  purposeIds: Record<string, string>,
): { person: Person; status: Status; choices: ReceiptChoice[] } {
  const keyOf = ({ regulation, kind, id, field, preference }: ChoiceName): string => {
    const isShared = kind === 'purpose' && Object.hasOwn(purposeIds, id);
    return JSON.stringify([regulation, kind, isShared ? purposeIds[id] : id, field, preference]);
  };
  const replay = new HistoryReplay();
  for (const { entry } of history()) replay.add(entry);
  const user = replay.end();
  if (!user) throw new NotProved('The history is empty.');
  for (const { entry } of history()) user.apply(entry);

  const standing = standingIn(user.status, keyOf);
  const arrivals = new Set(standing.map(([, , , arrival]) => arrival));
  const neverGranted = new Set(standing.map(([path]) => keyOf(nameOf(path))));
  const lastWrites = new Map<number, Write>();
  for (const { index, entry } of history()) {
    for (const change of oneByOne(entry.changes)) if (change.to) neverGranted.delete(keyOf(change));
    const { event, received_at, actor } = entry;
    const arrival = event && user.events.get(event.id)?.arrival;
    if (!event || arrival === undefined || !arrivals.has(arrival)) continue;
    const edited = entry.type === 'event.updated' || (entry.previous_event && lastWrites.get(arrival)?.edited);
    const wording = new Map(entry.wording?.map((reference) => [reference.id, reference]));
    lastWrites.set(arrival, { eventId: event.id, entry: index, received_at, actor, edited, wording });
  }

  const choices = standing.map(([path, value, atMs, arrival]): ReceiptChoice => {
    const [name, { eventId, wording, ...write }] = [nameOf(path), lastWrites.get(arrival) as Write];
    const refusal = neverGranted.has(keyOf(name)) ? 'dpv:ConsentRefused' : 'dpv:ConsentWithdrawn';
    return {
      ...name,
      value: value as boolean | string,
      state: value ? 'dpv:ConsentGiven' : refusal,
      effective_at: new Date(atMs).toISOString(),
      event_id: eventId,
      ...write,
      wording: name.kind === 'purpose' ? wording.get(name.id) : undefined,
    };
  });
  return { person: user.person, status: user.status, choices };
}
