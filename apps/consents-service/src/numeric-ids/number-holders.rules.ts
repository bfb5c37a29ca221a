import type { NamedItem } from '../catalogue/items.rules';
import type { Names } from '../catalogue/names.rules';

/**
 * An item has one numeric ID, whichever name is used for it. This gives, for each ID, the name that the number is stored
 * under: the first that was ever numbered. Names that were numbered apart before the catalogue joined them keep their own.
 */
export function numberHolders(ids: string[], names: Names<NamedItem>, numbered: ReadonlyMap<string, number>): string[] {
  const firstAsked = new Map<string[], string>();
  return ids.map((id) => {
    const group = names.groupOf(id);
    if (!group || numbered.has(id)) return id;
    if (!firstAsked.has(group)) firstAsked.set(group, group.find((name) => numbered.has(name)) ?? id);
    return firstAsked.get(group) as string;
  });
}
