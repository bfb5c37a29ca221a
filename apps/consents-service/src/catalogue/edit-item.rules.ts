import { randomInt } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import {
  type CatalogueItem,
  type GivenText,
  type ItemKind,
  type ItemPatch,
  type Preference,
  type PreferenceOption,
  type Translations,
  WORDING_FIELDS,
  mainLanguage,
} from '@assent/contracts';
import { AssentError, invalidField } from '@assent/errors';
import { type JsonRecord, jsonBytes } from '@assent/validation';
import { isBlank, mergeText } from './texts.rules';

/** Below the limit of a body, so that what was read can always be sent back. */
const MAX_ITEM_BYTES = 240 * 1024;
const ID_CHARACTERS = 'ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz23456789';
const NOT_COPIED = [
  'id',
  'organization_id',
  'created_at',
  'updated_at',
  'version',
  'numeric_id',
  'requires_new_consent',
  'order',
  'values',
];

interface Form {
  /** The field that must not be blank. */
  name: string;
  texts: readonly string[];
  defaults: JsonRecord;
}

const FORMS: Record<ItemKind | 'value', Form> = {
  purpose: {
    name: 'description',
    texts: WORDING_FIELDS,
    defaults: { type: 'purpose', namespaces: {}, regulations_id: [], preferences_id: [], lifetime_days: null },
  },
  partner: {
    name: 'name',
    texts: [],
    defaults: {
      namespaces: {},
      tags: [],
      hosts: [],
      url_patterns: [],
      default_purposes_id: [],
      legitimate_interest_purposes_id: [],
      spi_purposes_id: [],
    },
  },
  preference: { name: 'name', texts: ['name', 'description'], defaults: { type: 'multi', description: { en: '' } } },
  value: { name: 'name', texts: ['name'], defaults: {} },
};

const randomId = (): string => Array.from({ length: 8 }, () => ID_CHARACTERS[randomInt(ID_CHARACTERS.length)]).join('');

/** In Didomi's manner: `newsletter-Ab3dE9xy` for a purpose or a partner, `Qp7tLm2a` for a preference. */
export function newItemId(kind: ItemKind, input: ItemPatch): string {
  const name = mergeText({}, (input as JsonRecord)[FORMS[kind].name] as GivenText);
  const letters = (name[mainLanguage(name)] ?? '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
  return kind === 'preference' ? randomId() : `${letters.slice(0, 10) || kind}-${randomId()}`;
}

function mergeFields({ name, texts, defaults }: Form, old: object, patch: object, at = ''): JsonRecord {
  const merged: JsonRecord = { ...old };
  for (const [field, value] of Object.entries(patch)) {
    if (value === undefined || NOT_COPIED.includes(field)) continue;
    if (value === null) delete merged[field];
    else merged[field] = texts.includes(field) ? mergeText(merged[field] as Translations, value as GivenText) : value;
  }
  if (isBlank(mergeText({}, merged[name] as GivenText))) throw invalidField(at + name, 'must not be empty');
  return { metadata: {}, ...defaults, ...merged };
}

function mergeValues(old: Preference['values'], given: PreferenceOption[], now: string): JsonRecord[] {
  const byId = new Map(old.map((value) => [value.id, value]));
  const values = given.map((patch, index) => {
    const id = patch.id ?? randomId();
    const before = byId.get(id);
    const fresh = { id, order: old.length + index, created_at: now, updated_at: now };
    const value = mergeFields(FORMS.value, before ?? fresh, patch, `values[${index}].`);
    return isDeepStrictEqual(value, before) ? value : { ...value, updated_at: now };
  });
  return values.sort((a, b) => Number(a.order) - Number(b.order)).map((value, order) => ({ ...value, order }));
}

/** Replacing keeps these. Didomi's clients know no lifetime or preferences, and so cannot send them. */
const KEPT = ['id', 'organization_id', 'created_at', 'updated_at', 'version', 'lifetime_days', 'preferences_id'];

/** What stays of an item when it is replaced. A string speaks for one language, so the other translations stay too. */
export function bareItem(kind: ItemKind, item: CatalogueItem, input: ItemPatch): CatalogueItem {
  const stays = (field: string): boolean =>
    KEPT.includes(field) || (FORMS[kind].texts.includes(field) && typeof (input as JsonRecord)[field] === 'string');
  return Object.fromEntries(Object.entries(item).filter(([field]) => stays(field))) as CatalogueItem;
}

/** The item with a patch applied. Its version and `updated_at` are the caller's to set. */
export function editItem(kind: ItemKind, old: CatalogueItem, patch: ItemPatch, now: string): CatalogueItem {
  const item = mergeFields(FORMS[kind], old, patch);
  if (kind === 'preference') {
    const [{ values = [] }, { values: given }] = [old as Preference, patch as Preference];
    item.values = given ? mergeValues(values, given, now) : values;
  }
  if (jsonBytes(item) > MAX_ITEM_BYTES) {
    throw new AssentError('BadRequest', `The ${kind} with all its translations would exceed the limit of 240 KB.`);
  }
  return item as unknown as CatalogueItem;
}
