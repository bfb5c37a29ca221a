import type { Entry } from './ledger.rules';
import type { Status } from './status.rules';

export type ChoiceKind = 'purposes' | 'channels';

/** By field: `enabled`, `enabled_li`, `wording`, `values`, or `values.` and a preference's ID. */
export type ItemChoices = Record<string, [value: unknown, atMs: number, arrival: number]>;

/**
 * The column `choices`: a status's purposes and channels, by regulation, kind and ID, without metadata and vendors. It is
 * derived from the status at every write, for those who ask about many users.
 */
export type Choices = Record<string, Partial<Record<ChoiceKind, Record<string, ItemChoices>>>>;

export function choicesIn(status: Status): Choices {
  // A regulation may be called `constructor`, and an ID `__proto__`.
  const choices = Object.create(null) as Choices;
  for (const regulation of status.regulations) {
    for (const kind of ['purposes', 'channels'] as const) {
      const entries = status.entriesIn(regulation, kind);
      if (entries.length > 0) (choices[regulation] ??= {})[kind] = itemsOfEntries(entries);
    }
  }
  return choices;
}

function itemsOfEntries(entries: Entry[]): Record<string, ItemChoices> {
  const items = new Map<string, ItemChoices>();
  for (const [[, , id = '', field, key], value, atMs, arrival] of entries) {
    const item = items.get(id) ?? {};
    items.set(id, item);
    if (field && field !== 'metadata') item[key === undefined ? field : `${field}.${key}`] = [value, atMs, arrival];
  }
  return Object.fromEntries(items);
}

/** The entries that `choicesIn` made these items of. One with no choice is only named. */
export function entriesOfItems(regulation: string, kind: ChoiceKind, items: Record<string, ItemChoices>): Entry[] {
  const entries: Entry[] = [];
  for (const id of Object.keys(items).sort()) {
    const item = items[id] as ItemChoices;
    const fields = Object.keys(item).sort();
    if (fields.length === 0) entries.push([[regulation, kind, id], true, 0, 0]);
    for (const field of fields) {
      const steps = field.startsWith('values.') ? ['values', field.slice('values.'.length)] : [field];
      entries.push([[regulation, kind, id, ...steps], ...(item[field] as ItemChoices[string])]);
    }
  }
  return entries;
}
