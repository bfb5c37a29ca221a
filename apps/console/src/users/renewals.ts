import type { HistoryEntry } from '../api/types';
import { type Choice, choicesOf, keyOf } from './choices';

type Entry = Pick<HistoryEntry, 'type' | 'event' | 'effective_at' | 'received_at'>;

export interface Before {
  /** Those that were received before it, newest first. */
  entries: Entry[];
  /** There are no others. */
  isWhole: boolean;
  /** Gives the choices under all of a purpose's IDs one. */
  underOwnId?: (choice: Choice) => Choice;
}

/**
 * The grants of purposes that an entry made again: they changed no value, but count from now on. A back-dated grant
 * changes none either if a later choice stood already, so one is left out unless the entries at hand rule that out.
 */
export function renewalsIn(entry: Entry, changed: Choice[], before: Before): Choice[] {
  const { type, event, effective_at: at } = entry;
  const { entries, isWhole, underOwnId = (choice: Choice): Choice => choice } = before;
  if (!event || !at || (type !== 'event.created' && type !== 'event.confirmed')) return [];
  if (!isWhole && at < (entries.at(-1) ?? entry).received_at) return [];

  // A withdrawal may count from its receipt, whatever its date.
  const isLater = (other: Entry): boolean =>
    !!other.effective_at && (other.event?.refusals_effective_at ? other.received_at : other.effective_at) > at;
  const later = entries.flatMap((other) =>
    other.event?.regulation === event.regulation && isLater(other) ? choicesOf(other.event.consents) : [],
  );
  const settled = new Set([...changed, ...later].map((choice) => keyOf(underOwnId(choice))));
  return choicesOf(event.consents).filter((choice) => {
    const { kind, field, value } = choice;
    return kind === 'purpose' && field === 'enabled' && value === true && !settled.has(keyOf(underOwnId(choice)));
  });
}
