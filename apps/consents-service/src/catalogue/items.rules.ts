import type { CatalogueItem, ItemKind, Partner } from '@assent/contracts';
import { AssentError } from '@assent/errors';

/** The time in which a name stood for an item. An item's `id` is one of its names. */
export interface Tenure {
  name: string;
  from: string;
  until: string | null;
}

/** A purpose, partner or preference. A deleted one is kept, since choices still name it. */
export interface ItemRecord {
  organization_id: string;
  kind: ItemKind;
  id: string;
  /** As the API shows it, with texts as maps. */
  content: CatalogueItem;
  is_deleted: boolean;
  names: Tenure[];
  /** Of a preference: every value that it has ever had. */
  value_ids: string[];
  /** Of a purpose: the highest version number that a choice may hold. */
  last_version: number;
}

export type NamedItem = Pick<ItemRecord, 'id' | 'names'>;

/** These count from 1 beside the IAB's own lists, so a bare number in an event does not mean them. */
const SEPARATELY_NUMBERED = ['iab2_special_feature', 'google'];

/** Every ID by which events may name the item. Didomi's SDKs put `c:` before a vendor of one's own. */
export function namesOf(kind: ItemKind, { id, namespaces }: Pick<Partner, 'id' | 'namespaces'>): string[] {
  const others = Object.entries(namespaces ?? {})
    .filter(([space, name]) => name !== null && !(SEPARATELY_NUMBERED.includes(space) && /^\d+$/.test(String(name))))
    .map(([, name]) => String(name));
  const prefixed = kind === 'partner' ? [id, namespaces?.custom ?? id].map((name) => `c:${name}`) : [];
  return [...new Set([id, ...others, ...prefixed])];
}

/** Ends the tenures of names that are given up, and starts those of new ones. */
export function withNames(tenures: Tenure[], names: string[], now: string): Tenure[] {
  const held = tenures.filter(({ until }) => until === null).map(({ name }) => name);
  return [
    ...tenures.map((tenure) =>
      tenure.until === null && !names.includes(tenure.name) ? { ...tenure, until: now } : tenure,
    ),
    ...names.filter((name) => !held.includes(name)).map((name) => ({ name, from: now, until: null })),
  ];
}

export function holdsName(item: NamedItem, name: string): boolean {
  return item.names.some((tenure) => tenure.name === name && tenure.until === null);
}

/** Without the names that it has given up. A deleted item keeps those that it had at the end. */
export function withoutFormerNames({ id, names }: NamedItem): NamedItem {
  const end = names.findLast(({ name }) => name === id)?.until;
  return { id, names: names.filter(({ until }) => until === null || until === end) };
}

/** A name stands for one item at a time. */
export function assertNamesFree(kind: ItemKind, names: string[], others: NamedItem[]): void {
  for (const other of others) {
    const name = names.find((wanted) => holdsName(other, wanted));
    if (name === undefined) continue;
    const field = name === names[0] ? 'id' : 'namespaces';
    throw new AssentError('Conflict', `"${name}" already names the ${kind} "${other.id}".`, { [field]: 'is taken' });
  }
}
