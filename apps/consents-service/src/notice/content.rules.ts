import {
  type CataloguePurpose,
  type NoticeContent,
  type NoticeSettings,
  type Partner,
  type Translations,
  localize,
} from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { isHttpUrl, jsonBytes } from '@assent/validation';
import { type NamedItem, holdsName } from '../catalogue/items.rules';
import { purposesOf } from './settings.rules';

/** Every first view fetches this much at most, before compression. */
const MAX_CONTENT_BYTES = 512 * 1024;

export interface Listed<Item> extends NamedItem {
  content: Item;
  /** The latest version that needed new consent. */
  valid_from: number | null;
}

export interface Shelves {
  purposes: Listed<CataloguePurpose>[];
  vendors: Listed<Partner>[];
}

export type Items = Pick<NoticeContent, 'purposes' | 'vendors'>;

/** A name that an item has given up stands for it until another takes it. */
const holderOf = <Item>(shelf: Listed<Item>[], name: string): Listed<Item> | undefined =>
  shelf.find((item) => holdsName(item, name)) ??
  shelf.find(({ names }) => names.some((tenure) => tenure.name === name));

/** Each item once, under the first name that the notice has for it. One that was deleted is left out. */
function inOrder<Item>(shelf: Listed<Item>[], names: string[]): [name: string, item: Listed<Item>][] {
  const named = new Map<Listed<Item>, string>();
  for (const name of names) {
    const item = holderOf(shelf, name);
    if (item && !named.has(item)) named.set(item, name);
  }
  return [...named].map(([item, name]) => [name, item]);
}

/** Without the `c:` that every partner answers to, unless it is the name of the site's own vendor. */
function aliasesOf({ id, names, content }: Listed<Pick<Partner, 'namespaces'>>, given: string): string[] {
  const isImplied = (name: string): boolean => name === `c:${id}` && content.namespaces?.custom !== id;
  return names.flatMap(({ name, until }) => (until === null && name !== given && !isImplied(name) ? name : []));
}

/** They are numbered later. */
export function itemsOf(settings: NoticeSettings, shelves: Shelves, languages: string[]): Items {
  const listed = inOrder(shelves.purposes, purposesOf(settings));
  const purposes = listed.map(([id, item]) => {
    const { description, details, version, lifetime_days } = item.content;
    const name = localize(description as Translations, languages);
    return {
      id,
      number: 0,
      aliases: aliasesOf(item, id),
      name: name?.text ?? id,
      details: localize(details as Translations, name ? [name.language, ...languages] : languages)?.text ?? '',
      essential: settings.essential_purposes_id.some((other) => holderOf(shelves.purposes, other) === item),
      wording: {
        version,
        language: name?.language,
        validFrom: item.valid_from ?? undefined,
        lifetime: lifetime_days ? lifetime_days * 86_400 : undefined,
      },
    };
  });
  const idOf = (name: string): string =>
    listed.find(([, item]) => item === holderOf(shelves.purposes, name))?.[0] ?? name;
  const vendors = inOrder(shelves.vendors, settings.vendors_id).map(([id, item]) => {
    const { name, website, default_purposes_id = [] } = item.content;
    const own = default_purposes_id.map(idOf);
    return {
      id,
      number: 0,
      aliases: aliasesOf(item, id),
      name,
      purposes: own,
      website: isHttpUrl(website) ? website : undefined,
    };
  });
  if (jsonBytes([purposes, vendors]) > MAX_CONTENT_BYTES)
    throw invalidField('purposes_id', 'and vendors_id must name at most 512 KB of text in one language');
  return { purposes, vendors };
}

/** Refuses what a change adds that the notice could not show, or that nobody could ever consent to. */
export function checkAdditions(old: NoticeSettings, settings: NoticeSettings, shelves: Shelves, items: Items): void {
  for (const field of ['purposes_id', 'essential_purposes_id', 'vendors_id'] as const) {
    const shelf: NamedItem[] = field === 'vendors_id' ? shelves.vendors : shelves.purposes;
    const missing = settings[field].find(
      (id) => !old[field].includes(id) && !shelf.some((item) => holdsName(item, id)),
    );
    if (missing !== undefined) throw invalidField(field, `names "${missing}", which is not in the catalogue`);
  }
  const isListed = (id: string): boolean => items.purposes.some((purpose) => purpose.id === id);
  for (const { id, purposes } of items.vendors) {
    const lacking = purposes.find(
      (one) => !isListed(one) && (!old.vendors_id.includes(id) || purposesOf(old).includes(one)),
    );
    if (lacking !== undefined)
      throw invalidField('vendors_id', `names "${id}", whose purpose "${lacking}" the notice does not list`);
  }
}
