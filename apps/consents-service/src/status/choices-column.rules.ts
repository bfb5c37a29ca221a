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

/** An ID may be `__proto__`. */
const dictionary = <Value>(): Record<string, Value> => Object.create(null) as Record<string, Value>;

export function choicesIn(status: Status): Choices {
  const choices: Choices = dictionary();
  for (const regulation of status.regulations) {
    for (const kind of ['purposes', 'channels'] as const) {
      for (const [[, , id = '', ...field], ...stamped] of status.entriesIn(regulation, kind)) {
        const item = (((choices[regulation] ??= {})[kind] ??= dictionary())[id] ??= {});
        if (field.length > 0 && field[0] !== 'metadata') item[field.join('.')] = stamped;
      }
    }
  }
  return choices;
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
