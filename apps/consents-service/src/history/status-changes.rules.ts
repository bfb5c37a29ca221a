import { VENDOR_LISTS } from '@assent/choices';
import type { ChoiceName, StatusChange } from '@assent/contracts';
import type { Purpose, Vendors } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { renderedPurposes } from '../catalogue/shown-purposes.rules';
import { unpack } from '../packed-text/packed.rules';
import type { Standing } from '../users/records.rules';
import { type Kind, kindOf, regulationOf } from '../status/sections.rules';

/** Changes that differ only in their ID are stored once, since one notice sets hundreds of vendors. */
export type ChangeGroup = Omit<StatusChange, 'id'> & { ids: string[] };

export const KIND_NAMES = { purposes: 'purpose', channels: 'channel', vendors: 'vendor', strings: 'string' } as const;

/** By field, and then by ID. A preference's field is its ID after `PREFERENCE`. */
type Values = Map<string, Map<string, unknown>>;
const PREFERENCE = 'value ';

function valuesIn(standing: Standing, regulation: string, kind: Kind | undefined): Values {
  const values: Values = new Map();
  const put = (field: string, id: string, value: unknown): void => {
    if (value != null) (values.get(field) ?? values.set(field, new Map()).get(field))?.set(id, value);
  };
  const { status } = standing;
  if (kind === undefined || kind === 'strings') {
    const fields = kind ? unpack(status.json(regulation, kind)).slice(1) : unpack(status.profileJson);
    const { metadata = {}, ...others } = JSON.parse(`{${fields}}`) as JsonRecord;
    for (const [name, value] of Object.entries(others)) put('value', name, value);
    for (const [key, value] of Object.entries(metadata as JsonRecord)) put('value', `metadata.${key}`, value);
  } else if (kind === 'vendors') {
    const vendors = JSON.parse(unpack(status.json(regulation, kind))) as Required<Vendors>;
    for (const [list, field, value] of VENDOR_LISTS) for (const id of vendors[list]) put(field, id, value);
  } else {
    const rendered = kind === 'purposes' ? renderedPurposes(standing, regulation) : undefined;
    const items = rendered?.purposes ?? (JSON.parse(unpack(status.json(regulation, kind))) as Purpose[]);
    for (const { id, enabled, enabled_li, values: chosen } of items) {
      put('enabled', id, enabled);
      put('enabled_li', id, enabled_li);
      for (const preference in chosen) put(PREFERENCE + preference, id, chosen[preference]?.value);
    }
  }
  return values;
}

const jsonOf = (value: unknown): string =>
  value === null || typeof value === 'boolean' ? `${value}` : JSON.stringify(value);

function differences(old: Values, now: Values, name: Pick<ChoiceName, 'regulation' | 'kind'>): ChangeGroup[] {
  const groups = new Map<string, ChangeGroup>();
  const note = (key: string, id: string, from: unknown = null, to: unknown = null): void => {
    if (from === to) return;
    const [fromJson, toJson] = [jsonOf(from), jsonOf(to)];
    if (fromJson === toJson) return;
    const groupKey = `${key}\0${fromJson}\0${toJson}`;
    if (groups.get(groupKey)?.ids.push(id)) return;
    const preference = key.startsWith(PREFERENCE) ? key.slice(PREFERENCE.length) : undefined;
    const field = preference === undefined ? (key as ChoiceName['field']) : 'value';
    groups.set(groupKey, { regulation: name.regulation, kind: name.kind, field, preference, from, to, ids: [id] });
  };
  now.forEach((byId, key) => byId.forEach((value, id) => note(key, id, old.get(key)?.get(id), value)));
  old.forEach((byId, key) => byId.forEach((value, id) => now.get(key)?.has(id) || note(key, id, value)));
  return [...groups.values()];
}

/** What callers see differently in `after`. Only the sections that a write touched are opened. */
export function changesBetween(before: Standing, after: Standing): ChangeGroup[] {
  const groups: ChangeGroup[] = [];
  for (const section of after.status.sectionsWrittenSince(before.status)) {
    const [regulation, kind] = [regulationOf(section), kindOf(section)];
    const name = kind ? { regulation, kind: KIND_NAMES[kind] } : ({ kind: 'profile' } as const);
    for (const group of differences(valuesIn(before, regulation, kind), valuesIn(after, regulation, kind), name))
      groups.push(group);
  }
  return groups;
}

export function oneByOne(groups: ChangeGroup[]): StatusChange[] {
  return groups.flatMap(({ ids, regulation, kind, ...change }) =>
    ids.map((id) => ({ regulation, kind, id, ...change })),
  );
}
