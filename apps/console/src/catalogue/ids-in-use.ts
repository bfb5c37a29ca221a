import { type Api, byId, dataOf } from '../api/api';
import { toFailure } from '../api/failure';
import type { IdInUse } from '../api/types';

/** Each request counts against the rate limit that the organization's own code shares. */
const PAGES_AT_ONCE = 10;
const KINDS = ['purpose', 'preference', 'value', 'partner'];

export interface Search {
  /** The most used of each kind first. */
  found: IdInUse[];
  /** `null` once every user has been looked at. */
  cursor: string | null;
}

export const keyOf = ({ kind, id, preference_id }: IdInUse): string => JSON.stringify([kind, id, preference_id]);

/** Looks through some more users, and adds up. */
export async function searchOn(api: Api, earlier?: Search): Promise<Search> {
  const byKey = new Map(earlier?.found.map((item) => [keyOf(item), item]));
  let cursor = earlier?.cursor ?? null;
  for (let count = 0; count < PAGES_AT_ONCE && (count === 0 || cursor !== null); count++) {
    const page = await dataOf(
      api.GET('/v1/metadata/ids-in-use', { params: { query: { $cursor: cursor ?? undefined } } }),
    );
    for (const item of page.data)
      byKey.set(keyOf(item), { ...item, users: item.users + (byKey.get(keyOf(item))?.users ?? 0) });
    cursor = page.cursor;
  }
  const found = [...byKey.values()].sort(
    (one, other) =>
      KINDS.indexOf(one.kind) - KINDS.indexOf(other.kind) || other.users - one.users || one.id.localeCompare(other.id),
  );
  return { found, cursor };
}

/** Adds an ID under its own name. Gives all that the catalogue gained, which for a value may be its preference too. */
export async function addToCatalogue(api: Api, item: IdInUse): Promise<IdInUse[]> {
  const { kind, id, preference_id: preferenceId = '' } = item;
  if (kind === 'purpose') await api.POST('/v1/metadata/purposes', { body: { id, description: id, details: '' } });
  else if (kind === 'partner')
    await api.POST('/v1/metadata/partners', { body: { id, name: id, category_id: 'other' } });
  else if (kind === 'preference') await api.POST('/v1/preferences', { body: { id, name: id } });
  else await addValue(api, preferenceId, id);
  return kind === 'value' ? [item, { kind: 'preference', id: preferenceId, users: 0 }] : [item];
}

async function addValue(api: Api, preferenceId: string, id: string): Promise<void> {
  const preference = await dataOf(api.GET('/v1/preferences/{id}', byId(preferenceId))).catch((error: unknown) => {
    if (toFailure(error).details.status !== 404) throw error;
  });
  // A change deletes the values that it leaves out.
  const values = [...(preference?.values.map((value) => ({ id: value.id })) ?? []), { id, name: id }];
  if (preference) await api.PATCH('/v1/preferences/{id}', { ...byId(preferenceId), body: { values } });
  else await api.POST('/v1/preferences', { body: { id: preferenceId, name: preferenceId, values } });
}
