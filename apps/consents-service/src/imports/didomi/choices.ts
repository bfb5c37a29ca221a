import { type Assignment, VENDOR_LISTS, choicesOf } from '@assent/choices';
import { type Consents, type Purpose, valueIdsIn } from '@assent/event-schema';
import { type JsonRecord, isRecord } from '@assent/validation';

/** What a person has decided, by label. A preference's value is its IDs, sorted and joined. */
export type Choices = Map<string, Assignment>;

export const recordsIn = (list: unknown): JsonRecord[] => (Array.isArray(list) ? list.filter(isRecord) : []);

export const labelOf = ([[, ...steps]]: Assignment): string => steps.join('.');

/** The source's data has not been validated, so what has another form is left out. */
function wellFormed(consents: JsonRecord): Consents {
  const items = (list: unknown): Purpose[] =>
    recordsIn(list).map(({ id, enabled, enabled_li, values }) => {
      return { id: String(id), enabled, enabled_li, values: isRecord(values) ? values : undefined } as Purpose;
    });
  const vendors = VENDOR_LISTS.map(([list]): [string, string[]] => {
    const ids = isRecord(consents.vendors) && consents.vendors[list];
    return [list, Array.isArray(ids) ? ids.map(String) : []];
  });
  return {
    purposes: items(consents.purposes),
    channels: items(consents.channels),
    vendors: Object.fromEntries(vendors),
  };
}

/** The choices in a `consents` object from anywhere. What is `null` or empty is no choice. */
export function choicesIn(consents: unknown): Choices {
  const choices = choicesOf('', isRecord(consents) ? wellFormed(consents) : {}).flatMap(
    ([path, value]): Assignment[] => {
      if (path[3] !== 'values') return typeof value === 'boolean' ? [[path, value]] : [];
      const ids = typeof value === 'string' && valueIdsIn(value).sort().join();
      return ids ? [[path, ids]] : [];
    },
  );
  return new Map(choices.map((choice) => [labelOf(choice), choice]));
}

export function differences(source: Choices, here: Choices): string[] {
  const shown = (choice?: Assignment): string => (choice ? JSON.stringify(choice[1]) : 'no choice');
  return [...new Set([...source.keys(), ...here.keys()])]
    .filter((label) => source.get(label)?.[1] !== here.get(label)?.[1])
    .map((label) => `${label} is ${shown(source.get(label))} at the source, and ${shown(here.get(label))} here`);
}

/**
 * What a status holds that neither its events nor the copy account for: Didomi keeps no event for a status that was
 * written directly. A grant is never taken over where an event says otherwise.
 */
export function unexplained(status: Choices, ofEvents: Choices, here: Choices): Assignment[] {
  return [...status]
    .filter(([label, [, value]]) =>
      value
        ? !ofEvents.has(label) && !here.has(label)
        : [ofEvents, here].every((other) => other.get(label)?.[1] !== false),
    )
    .map(([, choice]) => choice);
}
