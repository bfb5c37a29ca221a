import {
  type CatalogueNames,
  type LinkOutcome,
  type NamesQuery,
  type PageTextKey,
  type RegulationChoices,
  type Translations,
  localize,
} from '@assent/contracts';
import { type Consents, type Purpose, valueIdsIn } from '@assent/event-schema';
import type { Frame } from './frame';
import { type Content, markup } from './html';

/** Of each kind. An advertising notice has a thousand vendors, and the rest are only counted. */
const MAX_NAMED = 50;
const MAX_REGULATIONS = 10;
/** Of all the preferences and values in one list. One with a long name may be picked thousands of times. */
const MAX_NAMED_VALUES = 500;

export const NO_NAMES: CatalogueNames = { purposes: [], vendors: [], preferences: [] };

const VENDOR_LISTS = ['disabled', 'enabled', 'disabled_li', 'enabled_li'] as const;

function vendorsIn({ vendors }: Consents): { id: string; list: (typeof VENDOR_LISTS)[number] }[] {
  return VENDOR_LISTS.flatMap((list) => (vendors?.[list] ?? []).map((id) => ({ id, list })));
}

/** The IDs of all that a page may list. */
export function idsToName({ choices, elsewhere = [], missed, preferences }: LinkOutcome): NamesQuery {
  const groups = [...elsewhere, ...(preferences?.sheet?.others ?? [])].slice(0, MAX_REGULATIONS + 1);
  const lists = [choices, missed?.lapsed, missed?.others, ...groups.map(({ consents }) => consents)];
  const purposes = lists.flatMap((consents) => consents?.purposes?.slice(0, MAX_NAMED) ?? []);
  const vendors = lists.flatMap((consents = {}) => vendorsIn(consents).slice(0, MAX_NAMED));
  return {
    purposes: [...new Set(purposes.map(({ id }) => id))],
    vendors: [...new Set(vendors.map(({ id }) => id))],
    preferences: [...new Set(purposes.flatMap(({ values }) => Object.keys(values ?? {})))].slice(0, MAX_NAMED),
  };
}

/** Choices in the catalogue's words. What it does not know goes by its ID. */
export class ChoiceList {
  private valuesLeft = MAX_NAMED_VALUES;

  constructor(
    private readonly frame: Frame,
    private readonly names: CatalogueNames,
    /** With `lapsed` or `not_in_effect`, that word stands in place of each choice. */
    private readonly tense: 'proposed' | 'saved' | 'lapsed' | 'not_in_effect',
  ) {}

  /** Choices under other regulations stand under their names. */
  of(consents: Consents = {}, elsewhere: RegulationChoices[] = []): Content {
    const rest = elsewhere.length - MAX_REGULATIONS;
    return [
      this.list(consents),
      elsewhere
        .slice(0, MAX_REGULATIONS)
        .map((each) => [markup`<h2>${each.regulation.toUpperCase()}</h2>`, this.list(each.consents)]),
      rest > 0 && markup`<p>+ ${rest}</p>`,
    ];
  }

  private list(consents: Consents): Content {
    const rows = [
      ...this.some(consents.purposes, (purpose) =>
        this.itemRows(purpose, this.nameOf(purpose.id, this.names.purposes)),
      ),
      ...this.some(consents.channels, ({ id, enabled }) => this.itemRows({ id, enabled }, this.frame.quote(id))),
      ...this.some(vendorsIn(consents), ({ id, list }) => {
        const name = this.frame.quote(this.names.vendors.find(([each]) => each === id)?.[1] ?? id);
        return [this.permissionRow(name, list.startsWith('enabled'), list.endsWith('_li'))];
      }),
    ];
    return rows.length > 0 && markup`<ul class="choices">${rows}</ul>`;
  }

  private some<Item>(items: Item[] | undefined, rowsOf: (item: Item) => Content[]): Content[] {
    const rest = (items?.length ?? 0) - MAX_NAMED;
    return [...(items ?? []).slice(0, MAX_NAMED).flatMap(rowsOf), ...(rest > 0 ? [markup`<li>+ ${rest}</li>`] : [])];
  }

  private itemRows({ enabled, enabled_li, values }: Purpose, name: Content): Content[] {
    const [on, off]: [PageTextKey, PageTextKey] =
      this.tense === 'saved' ? ['subscribed', 'unsubscribed'] : ['subscribe', 'unsubscribe'];
    return [
      enabled !== undefined && this.row(name, this.frame.say(enabled === null ? 'no_choice' : enabled ? on : off)),
      enabled_li !== undefined && this.permissionRow(name, enabled_li, true),
      ...this.some(Object.entries(values ?? {}), ([id, given]) =>
        this.valuesLeft-- > 0 ? [this.valuesRow(name, id, given?.value ?? '')] : [],
      ),
    ].filter(Boolean);
  }

  private permissionRow(name: Content, isAllowed: boolean | null, isInterest: boolean): Content {
    const answer = this.frame.say(isAllowed === null ? 'no_choice' : isAllowed ? 'allowed' : 'refused');
    return this.row([name, isInterest && [' · ', this.frame.say('legitimate_interest')]], answer);
  }

  private valuesRow(purposeName: Content, id: string, value: string): Content {
    const known = this.names.preferences.find(([each]) => each === id)?.[2] ?? [];
    const ids = valueIdsIn(value);
    const named = ids.slice(0, Math.max(this.valuesLeft, 0));
    this.valuesLeft -= named.length;
    const chosen = [
      named.map((each, index) => [index > 0 && ', ', this.nameOf(each, known)]),
      ids.length > named.length && ` + ${ids.length - named.length}`,
    ];
    const name = [purposeName, ' · ', this.nameOf(id, this.names.preferences)];
    return this.row(name, ids.length > 0 ? chosen : this.frame.say('no_choice'));
  }

  private nameOf(id: string, known: [id: string, name: Translations, ...rest: unknown[]][]): Content {
    return this.frame.quote(localize(known.find(([each]) => each === id)?.[1], this.frame.languages) ?? id);
  }

  private row(name: Content, answer: Content): Content {
    const said = this.tense === 'lapsed' || this.tense === 'not_in_effect' ? this.frame.say(this.tense) : answer;
    return markup`<li><span>${name}</span> <strong>${said}</strong></li>\n`;
  }
}
