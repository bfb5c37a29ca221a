import { type Assignment, type Entry, Ledger } from '../status/ledger.rules';
import type { UserView } from '../users/records.rules';
import type { Status } from '../status/status.rules';
import type { Catalogue } from './catalogue.rules';

/*
 * Choices are stored under the ID that their event used. A purpose with several IDs is still one purpose, so each of
 * them shows the latest choice made under any. That is worked out on reading, so correcting a namespace undoes it.
 */

/** Takes the entries of one regulation's purposes. `asked` are IDs to answer for even if no event has used them. */
export function agreedEntries(entries: Entry[], catalogue: Catalogue, asked: string[] = []): Entry[] {
  const used = new Set(asked);
  for (const entry of entries) used.add(entry[0][2] ?? '');
  // Hardly any user has one purpose under two IDs, and this runs for every write and read.
  let hasTwins = false;
  for (const id of used)
    hasTwins ||= catalogue.purposes.groupOf(id)?.some((name) => name !== id && used.has(name)) ?? false;
  if (!hasTwins) return entries;

  const copies: Entry[] = [];
  for (const [[regulation, kind = '', id = '', ...field], ...rest] of entries) {
    const names = catalogue.purposes.groupOf(id)?.filter((name) => used.has(name)) ?? [];
    if (names.length < 2 || field.length === 0 || field[0] === 'metadata') continue;
    for (const name of names) copies.push([[regulation, kind, name, ...field], ...rest]);
  }
  if (copies.length === 0) return entries;

  // Of two equal stamps the one set last stands, and that must be the refusal.
  copies.sort((a, b) => Number(!a[1]) - Number(!b[1]));
  const ledger = new Ledger(entries);
  for (const [path, value, atMs, arrival] of copies) ledger.set(path, value, { atMs, arrival });
  return ledger.entries();
}

/** The status to judge these choices against, or to show under `regulation`. It is not for storing. */
export function agreedStatus(
  { status, catalogue }: Pick<UserView, 'status' | 'catalogue'>,
  regulation: string,
  choices: Assignment[] = [],
): Status {
  if (!catalogue) return status;
  const entries = status.entriesIn(regulation, 'purposes');
  const asked = choices.flatMap(([[, kind, id = '']]) => (kind === 'purposes' ? [id] : []));
  const agreed = agreedEntries(entries, catalogue, asked);
  if (agreed === entries) return status;

  const copy = status.copy();
  copy.setAll(agreed);
  return copy;
}
