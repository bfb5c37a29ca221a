import type { CataloguePurpose, Partner, Preference } from '../api/types';
import { mainText } from './texts';

type Named = Pick<CataloguePurpose, 'id' | 'namespaces'>;

/** These count from 1 beside the IAB's own lists, so a bare number in an event does not mean them. */
const SEPARATELY_NUMBERED = ['iab2_special_feature', 'google'];

/** Every ID that an event may use for an item. */
export function idsOf({ id, namespaces }: Named): string[] {
  const others = Object.entries((namespaces ?? {}) as Record<string, string | number | null>)
    .filter(([space, name]) => name !== null && !(SEPARATELY_NUMBERED.includes(space) && /^\d+$/.test(String(name))))
    .map(([, name]) => String(name));
  return [...new Set([id, ...others])];
}

/** An item's own `id` outranks another's further name. */
function byAnyId<Item extends Named>(items: Item[]): Map<string, Item> {
  const all = items.flatMap((item) => idsOf(item).map((id): [string, Item] => [id, item]));
  return new Map([...all, ...items.map((item): [string, Item] => [item.id, item])]);
}

/** Gives IDs their names. What it does not know keeps its ID. */
export class Catalogue {
  private readonly purposesById: Map<string, CataloguePurpose>;
  private readonly partnersById: Map<string, Partner>;
  private readonly preferencesById: Map<string, Preference>;

  constructor(
    readonly purposes: CataloguePurpose[] = [],
    partners: Partner[] = [],
    preferences: Preference[] = [],
  ) {
    this.purposesById = byAnyId(purposes);
    this.partnersById = byAnyId(partners);
    this.preferencesById = new Map(preferences.map((preference) => [preference.id, preference]));
  }

  /** Choices under any of a purpose's IDs are one choice. A vendor's stay apart. */
  underOwnId<Choice extends { kind: string; id: string }>(choice: Choice): Choice {
    const own = choice.kind === 'purpose' ? this.purposesById.get(choice.id)?.id : undefined;
    return own === undefined ? choice : { ...choice, id: own };
  }

  nameOf(kind: string, id: string): string {
    if (kind === 'purpose') return mainText(this.purposesById.get(id)?.description) ?? id;
    if (kind !== 'vendor') return id;
    // Didomi's SDKs put `c:` before a custom vendor.
    return (this.partnersById.get(id) ?? this.partnersById.get(id.replace(/^c:/, '')))?.name ?? id;
  }

  preferenceName(id: string): string {
    return mainText(this.preferencesById.get(id)?.name) ?? id;
  }

  /** `chosen` holds the IDs of values, joined by commas. */
  valueNames(preferenceId: string | undefined, chosen: string): string {
    const values = this.preferencesById.get(preferenceId ?? '')?.values;
    if (!values) return chosen;
    const nameOf = (id: string): string => mainText(values.find((value) => value.id === id.trim())?.name) ?? id;
    return chosen.split(',').map(nameOf).join(', ');
  }
}
