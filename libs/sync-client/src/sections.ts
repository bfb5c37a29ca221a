// Moves choices between the three forms they take: by ID for the page, by number for the cookie, in lists on the wire.
import type { Choices as Numbers } from '@assent/dcs';
import type { Choices, Config, Group } from './types';

export const GROUPS: Group[] = ['purposes', 'purposes_li', 'vendors', 'vendors_li'];

export type Catalog = Pick<Config, 'purposes' | 'vendors'>;
export type Sections = Record<Group, Numbers>;
export type Lists = Record<Group, { enabled: string[]; disabled: string[] }>;

export function byGroup<T>(make: (group: Group) => T): Record<Group, T> {
  return Object.fromEntries(GROUPS.map((group) => [group, make(group)])) as Record<Group, T>;
}

export const noSections = (): Sections => byGroup(() => ({ enabled: [], disabled: [] }));

export function numbersOf(catalog: Catalog, group: Group): Map<string, number> {
  return new Map(Object.entries((group.startsWith('purposes') ? catalog.purposes : catalog.vendors) ?? {}));
}

export function toChoices(sections: Sections, catalog: Catalog): Required<Choices> {
  return byGroup((group) => {
    const enabled = new Set(sections[group].enabled);
    const disabled = new Set(sections[group].disabled);
    const chosen = [...numbersOf(catalog, group)].filter(([, number]) => enabled.has(number) || disabled.has(number));
    return Object.fromEntries(chosen.map(([id, number]) => [id, enabled.has(number)]));
  });
}

export function toLists(choices: Choices): Lists {
  return byGroup((group) => {
    const values = choices[group] ?? {};
    const idsWith = (value: boolean): string[] => Object.keys(values).filter((id) => values[id] === value);
    return { enabled: idsWith(true), disabled: idsWith(false) };
  });
}

/**
 * Writes lists over sections. With `isWhole`, a configured ID that the lists lack loses its choice. Numbers that the
 * catalog does not know may be another page's, and stay.
 */
export function withLists(sections: Sections, lists: Lists, catalog: Catalog, isWhole?: boolean): Sections {
  return byGroup((group) => {
    const numbers = numbersOf(catalog, group);
    const toNumbers = (ids: string[]): number[] => ids.flatMap((id) => numbers.get(id) ?? []);
    const { enabled, disabled } = lists[group];
    const replaced = new Set(isWhole ? numbers.values() : toNumbers([...enabled, ...disabled]));
    const merge = (list: keyof Numbers): number[] =>
      sections[group][list].filter((number) => !replaced.has(number)).concat(toNumbers(lists[group][list]));
    return { enabled: merge('enabled'), disabled: merge('disabled') };
  });
}

export const listed = (lists: Lists): string[] => GROUPS.flatMap((group) => Object.values(lists[group]).flat());

/** The choices of `lists` that pass the test. */
export function only(lists: Lists, passes: (group: Group, list: keyof Numbers, id: string) => boolean): Lists {
  return byGroup((group) => ({
    enabled: lists[group].enabled.filter((id) => passes(group, 'enabled', id)),
    disabled: lists[group].disabled.filter((id) => passes(group, 'disabled', id)),
  }));
}

export function checkChoices(choices: Choices, catalog: Catalog): void {
  for (const [group, values = {}] of Object.entries(choices) as [Group, Record<string, unknown>?][]) {
    if (!GROUPS.includes(group)) throw new TypeError(`${group} is not one of ${GROUPS.join()}`);
    const numbers = numbersOf(catalog, group);
    for (const id of Object.keys(values)) {
      if (!numbers.has(id)) throw new TypeError(`${group}.${id} is not configured`);
      if (typeof values[id] !== 'boolean') throw new TypeError(`${group}.${id} must be true or false`);
    }
  }
}

export function checkCatalog(catalog: Catalog): void {
  for (const group of GROUPS) {
    const seen = new Set<number>();
    for (const [id, number] of numbersOf(catalog, group)) {
      const isValid = Number.isInteger(number) && number > 0 && number <= 65_535 && !seen.has(number);
      if (!isValid) throw new TypeError(`${group}.${id} needs its own numeric ID, from 1 to 65535`);
      seen.add(number);
    }
  }
}

export const refusalOf = (ids: string[]): Record<string, boolean> => Object.fromEntries(ids.map((id) => [id, false]));
