import { queryPrepared } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { KnownUsers } from '../users/known-users.rules';
import type { UserLookup, UserRecord } from '../users/records.rules';
import { foldId } from '../users/user-ids.rules';
import { catalogueAt } from '../catalogue/catalogue-cache';
import {
  IN_ORGANIZATION,
  MATCHES_EMAIL,
  RECORD_COLUMNS,
  type StoredUser,
  keysOf,
  withStatus,
} from '../users/users.repository';

/** How long a transaction that must not wait puts up with a lock that it cannot skip, such as on a new user's ID. */
const LOCK_TIMEOUT = '100ms';

type Role = 'id' | 'own' | 'folded' | 'lookalike' | 'former' | 'email' | 'catalogue';
type Found = StoredUser<UserRecord> & { n: number; role: Role; name: string };

const SPELT_OTHERWISE = `SELECT CASE WHEN ${MATCHES_EMAIL} THEN 'folded' ELSE 'lookalike' END, ref, organization_user_id
  FROM consents.users WHERE organization_user_id <> key.own_id AND ${IN_ORGANIZATION}`;

/** A key with no ID asks for its organization's settings. Rows are locked in order, so that batches cannot deadlock. */
const selectUsers = (locking: string, lockTimeout: string): string => `
  SELECT found.n, found.role, found.name, users.*, (SELECT set_config('lock_timeout', '${lockTimeout}', true)) AS timeout
  FROM (
    SELECT key.n, hit.*
    FROM json_to_recordset($1) AS key (n int, organization_id text, own_id text, folded text, id text), LATERAL (
      SELECT 'id' AS role, user_ref AS ref, id AS name FROM consents.user_ids WHERE id = key.id AND ${IN_ORGANIZATION}
      UNION ALL SELECT 'own', ref, key.own_id FROM consents.users WHERE organization_user_id = key.own_id AND ${IN_ORGANIZATION}
      UNION ALL (${SPELT_OTHERWISE} AND folded_id = key.folded LIMIT 1)
      UNION ALL ${SPELT_OTHERWISE} AND organization_user_id = key.folded AND key.folded <> key.own_id
      UNION ALL (SELECT 'former', user_ref, id FROM consents.former_ids
        WHERE folded_id = key.folded AND ${IN_ORGANIZATION} AND (id = key.own_id OR ${MATCHES_EMAIL}) LIMIT 10)
      UNION ALL SELECT setting.role, NULL, setting.name FROM consents.organizations,
          LATERAL (VALUES ('email', user_id_matching), ('catalogue', catalogue_revision)) setting (role, name)
        WHERE id = key.organization_id AND key.id IS NULL AND key.own_id IS NULL AND setting.name IS NOT NULL
    ) hit
    ORDER BY hit.ref
  ) found
  LEFT JOIN LATERAL (
    SELECT ${RECORD_COLUMNS}
    FROM consents.users WHERE ref = found.ref AND found.role <> 'lookalike' LIMIT 1 ${locking}
  ) users ON true`;

const LOCK_FREE_USERS = selectUsers('FOR UPDATE SKIP LOCKED', LOCK_TIMEOUT);
const LOCK_ALL_USERS = selectUsers('FOR UPDATE', '0');

export interface Locked {
  known: KnownUsers;
  /** Lookups of a user who is locked by another transaction, or whom one has just renamed, merged or erased. */
  busy: Set<UserLookup>;
}

/** Locks everyone whom any of these IDs finds. The lock on a user's row is what orders all writes about them. */
export async function lockUsers(
  transaction: EntityManager,
  lookups: UserLookup[],
  { waits }: { waits: boolean },
): Promise<Locked> {
  // Each ID is asked for once, however many writes name it.
  const asked = new Map<string, { key: object; organizationId: string; lookups: UserLookup[] }>();
  for (const lookup of lookups) {
    const { organizationId } = lookup;
    if (!asked.has(organizationId))
      asked.set(organizationId, {
        key: { n: asked.size, organization_id: organizationId },
        organizationId,
        lookups: [],
      });
    for (const key of keysOf(lookup)) {
      const name = key.id === undefined ? `${organizationId} own ${key.own_id}` : `${organizationId} id ${key.id}`;
      if (!asked.has(name))
        asked.set(name, { key: Object.assign(key, { n: asked.size }), organizationId, lookups: [] });
      asked.get(name)?.lookups.push(lookup);
    }
  }
  const questions = [...asked.values()];
  const rows = await queryPrepared<Found>(transaction, waits ? LOCK_ALL_USERS : LOCK_FREE_USERS, [
    JSON.stringify(questions.map(({ key }) => key)),
  ]);

  const locked: Locked = { known: new KnownUsers(), busy: new Set() };
  for (const { n, role, name: revision } of rows) {
    if (role !== 'catalogue') continue;
    const { organizationId } = questions[n] as (typeof questions)[number];
    locked.known.catalogues.set(organizationId, await catalogueAt(transaction, organizationId, revision));
  }
  for (const row of rows) {
    const { organizationId, lookups } = questions[row.n] as (typeof questions)[number];
    if (!learn(locked.known, organizationId, row)) for (const lookup of lookups) locked.busy.add(lookup);
  }
  return locked;
}

/** Gives `false` if the row's user could not be had as they were found. */
function learn(known: KnownUsers, organizationId: string, row: Found): boolean {
  const { role, name, ref, organization_user_id: ownId } = row;
  if (role === 'catalogue') return true;
  if (role === 'email') {
    if (name === 'email') known.putEmailMatcher(organizationId);
    return true;
  }
  if (role === 'lookalike') {
    known.putSpelling(organizationId, name);
    return true;
  }
  if (!ref || (role === 'own' && ownId !== name) || (role === 'folded' && foldId(ownId ?? '') !== foldId(name)))
    return false;

  row.catalogue = known.catalogues.get(organizationId);
  known.put(withStatus<UserRecord>(row), role === 'id' ? name : undefined);
  if (role === 'former') known.putFormerId(organizationId, name, ref);
  return true;
}
