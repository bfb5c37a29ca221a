import { queryPrepared } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { catalogueAt } from '../catalogue/catalogue-cache';
import { IS_BEHIND } from '../history/history.repository';
import { MAX_EDITS_BYTES } from '../status/limits.rules';
import { STATUS_BYTES, STATUS_COLUMNS, type StoredUser, statusIf, withStatus } from '../status/stored-status';
import { KnownUsers } from '../users/known-users.rules';
import type { UserLookup, UserRecord } from '../users/records.rules';
import { foldId } from '../users/user-ids.rules';
import { FORMER_OWNER, HOLDER, KEYS, OWNER, SPELT_OTHERWISE, keysOf } from '../users/user-resolver';
import { SMALL_COLUMNS, SMALL_NAMES, SMALL_USER_BYTES } from '../users/users.repository';

/** How long a transaction that must not wait puts up with a lock that it cannot skip, such as on a new user's ID. */
const LOCK_TIMEOUT = '100ms';

/** What a lookup finds. It has a row for each of those users that could be locked, and one at least. */
interface Found extends StoredUser<UserRecord> {
  n: number;
  matches_email: boolean | null;
  revision: string | null;
  holder: string | null;
  owner: string | null;
  former: string | null;
  former_id: string;
  lookalikes: string[];
  is_whole: boolean;
}

/** Measuring JSON as text means unpacking it, which is not worth it once it is this large packed. */
const IS_SMALL = `CASE WHEN pg_column_size(edits) > ${SMALL_USER_BYTES / 4} THEN false
  ELSE ${STATUS_BYTES} + octet_length(edits::text) <= ${SMALL_USER_BYTES} END`;

/** An older release let edits grow without bound. Choices are stored without them, so they stay behind, as `null`. */
const EDITS = `CASE WHEN NOT is_whole THEN NULL WHEN is_behind OR octet_length(edits::text) <= ${MAX_EDITS_BYTES * 1.5}
  THEN edits::text ELSE 'null' END AS edits`;

/** With `$2`, large users stay behind. Rows are locked in order, so that commands seldom deadlock. */
const selectUsers = (locking: string, lockTimeout: string): string => `
  SELECT found.*, ${SMALL_COLUMNS}, is_behind, is_whole, ${statusIf('is_whole')}, ${EDITS},
    (SELECT set_config('lock_timeout', '${lockTimeout}', true)) AS timeout
  FROM (
    SELECT key.n, settings.*, ${HOLDER} AS holder, ${OWNER} AS owner, former.ref AS former, former.id AS former_id,
      to_json(ARRAY(SELECT organization_user_id FROM ${SPELT_OTHERWISE})) AS lookalikes
    FROM ${KEYS} ${FORMER_OWNER} ORDER BY owner, holder
  ) found
  LEFT JOIN LATERAL (
    SELECT ${SMALL_NAMES}, ${STATUS_COLUMNS}, edits, ${IS_BEHIND} AS is_behind, NOT $2 OR ${IS_SMALL} AS is_whole
    FROM consents.users WHERE ref = ANY(ARRAY[holder, owner, former]) ${locking}
  ) users ON true`;

const LOCK_FREE_USERS = selectUsers('FOR UPDATE SKIP LOCKED', LOCK_TIMEOUT);
const LOCK_ALL_USERS = selectUsers('FOR UPDATE', '0');

export interface Locked {
  known: KnownUsers;
  /**
   * Lookups that cannot be served. `busy`: a user is locked by another transaction, or one has just renamed, merged or
   * erased them. `alone`: a user is too large for a shared transaction.
   */
  hindered: Map<UserLookup, 'busy' | 'alone'>;
}

/** Locks everyone whom any of these IDs finds. The lock on a user's row is what orders all writes about them. */
export async function lockUsers(
  transaction: EntityManager,
  lookups: UserLookup[],
  { waits, isShared }: { waits: boolean; isShared: boolean },
): Promise<Locked> {
  // Each lookup is asked once, however many writes make it.
  const alike = new Map<string, UserLookup[]>();
  for (const lookup of lookups) {
    const name = [lookup.organizationId, lookup.id, lookup.organizationUserId].join('\0');
    if (!alike.get(name)?.push(lookup)) alike.set(name, [lookup]);
  }
  const asked = [...alike.values()].map((same) => ({ same, lookup: same[0] as UserLookup, rows: [] as Found[] }));
  const parameters = [keysOf(asked.map(({ lookup }) => lookup)), isShared];
  for (const row of await queryPrepared<Found>(transaction, waits ? LOCK_ALL_USERS : LOCK_FREE_USERS, parameters))
    asked[row.n]?.rows.push(row);

  const locked: Locked = { known: new KnownUsers(), hindered: new Map() };
  for (const { same, lookup, rows } of asked) {
    const { organizationId } = lookup;
    const [{ revision }] = rows as [Found];
    if (revision && !locked.known.catalogues.has(organizationId))
      locked.known.catalogues.set(organizationId, await catalogueAt(transaction, organizationId, revision));

    const hindrance = hindranceOf(lookup, rows);
    if (hindrance) for (const each of same) locked.hindered.set(each, hindrance);
    else learn(locked.known, lookup, rows);
  }
  return locked;
}

function hindranceOf({ organizationUserId = '' }: UserLookup, rows: Found[]): 'busy' | 'alone' | undefined {
  const [{ holder, owner, former, matches_email }] = rows as [Found];
  const rowOf = (ref: string | null): Found | undefined => rows.find((row) => row.ref === ref);
  if ([holder, owner, former].some((ref) => ref && !rowOf(ref))) return 'busy';

  // The IDs were looked up before the lock, and the rows read after it.
  const ownId = owner ? (rowOf(owner)?.organization_user_id ?? '') : organizationUserId;
  if (ownId !== organizationUserId && !(matches_email && foldId(ownId) === foldId(organizationUserId))) return 'busy';
  return rows.some(({ ref, is_whole }) => ref && !is_whole) ? 'alone' : undefined;
}

function learn(known: KnownUsers, { organizationId, id }: UserLookup, rows: Found[]): void {
  const [{ matches_email, lookalikes, holder, former, former_id }] = rows as [Found];
  if (matches_email) known.putEmailMatcher(organizationId);
  for (const spelling of lookalikes) known.putSpelling(organizationId, spelling);
  if (former) known.putFormerId(organizationId, former_id, former);
  for (const row of rows.filter(({ ref }) => ref)) {
    row.catalogue = known.catalogues.get(organizationId);
    known.put(withStatus<UserRecord>(row), row.ref === holder ? id : undefined);
  }
}
