import type { ConsentStatus, Purpose } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import { PROFILE } from './assignments';
import type { Entry } from './ledger';

/** A ledger as callers see it. */
export interface Status {
  profile: JsonRecord & { metadata: JsonRecord };
  byRegulation: Map<string, ConsentStatus>;
}

export function emptyConsents(): ConsentStatus {
  return { purposes: [], channels: [], vendors: { enabled: [], disabled: [], enabled_li: [], disabled_li: [] } };
}

/** `entries` must be in the order of their paths, which keeps those of one purpose together. */
export function statusOf(entries: Entry[]): Status {
  const status: Status = { profile: { metadata: {}, country: null, last_seen_country: null }, byRegulation: new Map() };
  for (const entry of entries) {
    const [scope] = entry[0];
    if (scope === PROFILE) {
      addToProfile(status.profile, entry);
      continue;
    }
    let consents = status.byRegulation.get(scope);
    if (!consents) status.byRegulation.set(scope, (consents = emptyConsents()));
    addToConsents(consents, entry);
  }
  return status;
}

function addToProfile(profile: Status['profile'], [[, name = '', key], value]: Entry): void {
  if (value === null) return;
  if (key === undefined) profile[name] = value;
  else profile.metadata[key] = value;
}

function addToConsents(consents: ConsentStatus, [[, kind, id = '', field, key = ''], value]: Entry): void {
  if (kind === 'purposes' || kind === 'channels') {
    const items: Purpose[] = consents[kind];
    let item = items.at(-1);
    if (item?.id !== id) items.push((item = { id, enabled: null }));
    if (value !== null) addToItem(item, field, key, value);
  } else if (kind === 'vendors') {
    const list = `${value ? 'enabled' : 'disabled'}${field === 'enabled_li' ? '_li' : ''}` as const;
    consents.vendors[list].push(id);
  } else if (value !== null) {
    consents[kind as 'tcfcs' | 'gpp_string'] = value as string;
  }
}

function addToItem(item: Purpose, field: string | undefined, key: string, value: unknown): void {
  if (field === 'enabled' || field === 'enabled_li') item[field] = value as boolean;
  if (field === 'metadata') (item.metadata ??= {})[key] = value;
  if (field === 'values') (item.values ??= {})[key] = { value: value as string };
}
