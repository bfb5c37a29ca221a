import { isDeepStrictEqual } from 'node:util';
import type { Path } from '@assent/choices';
import { DEFAULT_REGULATION, type Purpose, type Vendors } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { PROFILE } from './assignments.rules';
import { type Entry, Ledger } from './ledger.rules';
import { membersOf, pack, unpack, unpackedBytes } from '../packed-text/packed.rules';
import { VendorLedger } from './vendor-ledger.rules';

/** What each regulation has, with the JSON that stands for none. `strings` are the TCF and GPP strings. */
export const EMPTY = {
  purposes: '[]',
  channels: '[]',
  vendors: '{"enabled":[],"disabled":[],"enabled_li":[],"disabled_li":[]}',
  strings: '',
};

export type Kind = keyof typeof EMPTY;

/** A part of a status that is stored, compared and sent by itself. A write opens only those that it touches. */
export interface Section {
  /** As callers see it, packed. For the profile and the strings, the fields without braces around them. */
  json: string;
  /** What the ledger needs beyond that, packed. */
  stamps: string;
  /** The bytes of `json` that count towards the limit. A choice weighs the same whichever way it falls. */
  weight: number;
  /** These two are never stored. Copies of a status share their sections, and so this work. */
  rendered?: Rendered;
  entries?: Entry[];
}

/** Purposes with their wording and expiry, also as packed JSON, and the bytes that those add. */
export interface Rendered {
  purposes: readonly Purpose[];
  json: string;
  addedBytes: number;
}

export type SectionLedger = Ledger | VendorLedger;

export const KINDS = Object.keys(EMPTY) as Kind[];

const namesOf = (regulation: string): Record<Kind, string> =>
  Object.fromEntries(KINDS.map((kind) => [kind, `${regulation} ${kind}`])) as Record<Kind, string>;
/** A write looks up thirty names, and a text that is made anew must be hashed anew. */
const USUAL_NAMES = namesOf(DEFAULT_REGULATION);

export function sectionName(regulation: string, kind: Kind): string {
  return regulation === DEFAULT_REGULATION ? USUAL_NAMES[kind] : `${regulation} ${kind}`;
}

/** Of any section but the profile. */
export const regulationOf = (name: string): string => name.slice(0, name.indexOf(' '));

/** None for the profile. */
export const kindOf = (name: string): Kind | undefined => KINDS.find((kind) => name.endsWith(kind));

export function sectionOf([scope, kind = '']: Path): string {
  return scope === PROFILE ? PROFILE : sectionName(scope, Object.hasOwn(EMPTY, kind) ? (kind as Kind) : 'strings');
}

const read = <T>(packed: string | undefined): T | undefined => (packed ? (JSON.parse(unpack(packed)) as T) : undefined);

/** Of any section but the vendors', in the order of their paths. */
export function entriesOf(section: Section | undefined): Entry[] {
  return section ? (section.entries ??= read<Entry[]>(section.stamps) ?? []) : [];
}

export function openSection(name: string, section?: Section): SectionLedger {
  if (kindOf(name) !== 'vendors') return new Ledger(entriesOf(section));
  return new VendorLedger(regulationOf(name), read<Vendors>(section?.json), read(section?.stamps));
}

export function closeSection(name: string, ledger: SectionLedger): Section {
  if (ledger instanceof VendorLedger) {
    const { lists, runs } = ledger.stored();
    const json = JSON.stringify(lists);
    // As if every vendor had a comma, less those that four full lists would save.
    const weight = Buffer.byteLength(json) - Object.values(lists).filter((list) => list.length === 0).length;
    return { json: pack(json), stamps: pack(JSON.stringify(runs)), weight };
  }
  const entries = ledger.entries();
  const json =
    name === PROFILE
      ? profileJson(entries)
      : kindOf(name) === 'strings'
        ? stringsJson(entries)
        : JSON.stringify(itemsOf(entries));
  const refusals =
    name === PROFILE ? 0 : entries.filter(([path, value]) => value === false && path.length === 4).length;
  return { json: pack(json), stamps: pack(JSON.stringify(entries)), weight: Buffer.byteLength(json) - refusals };
}

/** Whether callers see the same. The keys inside a metadata value may stand in another order. */
export function isSameJson(kind: Kind | 'profile', a: string, b: string): boolean {
  if (a === b) return true;
  if (unpackedBytes(a) !== unpackedBytes(b)) return false;
  const [first, second] = [unpack(a), unpack(b)];
  if (first === second || kind === 'vendors' || kind === 'strings') return first === second;
  if (kind !== 'profile' && !first.includes('"metadata"')) return false;
  const parse = (json: string): unknown => JSON.parse(kind === 'profile' ? `{${json}}` : json);
  return isDeepStrictEqual(parse(first), parse(second));
}

function profileJson(entries: Entry[]): string {
  const metadata: JsonRecord = {};
  const profile: JsonRecord = { metadata, country: null, last_seen_country: null };
  for (const [[, name = '', key], value] of entries) {
    if (value === null) continue;
    if (key === undefined) profile[name] = value;
    else metadata[key] = value;
  }
  return membersOf(profile);
}

function stringsJson(entries: Entry[]): string {
  return entries.map(([[, name], value]) => (value === null ? '' : `,"${name}":${JSON.stringify(value)}`)).join('');
}

/** Entries come in the order of their paths, which keeps those of one purpose together. */
export function itemsOf(entries: Entry[]): Purpose[] {
  const items: Purpose[] = [];
  for (const [[, , id = '', field, key = ''], value] of entries) {
    let item = items.at(-1);
    if (item?.id !== id) items.push((item = { id, enabled: null }));
    if (value === null) continue;
    if (field === 'enabled' || field === 'enabled_li') item[field] = value as boolean;
    if (field === 'metadata') (item.metadata ??= {})[key] = value;
    if (field === 'values') (item.values ??= {})[key] = { value: value as string };
  }
  return items;
}
