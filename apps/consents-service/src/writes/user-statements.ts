import { type LongColumns, type Statement, columnNames, givenRows, insertInto } from '@assent/database';
import { addressHashesIn } from '../search/address-hashes.rules';
import { longColumnsOf, shortColumnsOf } from '../status/stored-status';
import type { NewEventRecord, UserRecord } from '../users/records.rules';
import { foldId } from '../users/user-ids.rules';

export interface IdRow {
  id: string;
  organization_id: string;
  /** `null` for a former ID that somebody has taken. */
  user_ref: string | null;
}

export interface UserWritten {
  user: UserRecord;
  /** Otherwise a stored user's `edits`, which may be large, are left where they are. */
  hasNewEdits: boolean;
  /** Otherwise their addresses are not looked at. */
  hasNewProfile: boolean;
}

const addressesOf = (user: UserRecord): number[] => addressHashesIn(user.organization_id, user.status.profileJson);

const statusesOf = (users: UserWritten[]): LongColumns => longColumnsOf(users.map(({ user }) => user.status));

/** All that a write may change, but for the status, the edits and the addresses. */
function changingOf(user: UserRecord): object {
  const { organization_user_id, is_matched, version, arrivals, entries, last_received_at, updated_at } = user;
  const folded = organization_user_id && foldId(organization_user_id);
  const receivedAt = last_received_at.toISOString();
  const own = {
    organization_user_id,
    folded_id: folded === organization_user_id ? null : folded,
    is_matched,
    version,
    arrivals,
    entries,
    last_received_at: receivedAt,
    logged_at: receivedAt,
    updated_at,
    device_bytes: user.device_bytes,
    repeated_at: user.repeated_at,
  };
  return Object.assign(own, shortColumnsOf(entries));
}

/** Sorted, so that two batches that race to create the same users wait for each other instead of deadlocking. */
export function insertUsers(users: UserWritten[]): Statement | undefined {
  const rows = users.map(({ user }) => {
    const { ref, organization_id, id, user_key, created_at } = user;
    const edits: unknown = JSON.parse(user.edits);
    const hashes = addressesOf(user);
    const address_hashes = hashes.length > 0 ? hashes : null;
    return Object.assign(changingOf(user), { ref, organization_id, id, user_key, created_at, edits, address_hashes });
  });
  return insertInto('consents.users', rows, { long: statusesOf(users), ending: 'ORDER BY organization_user_id' });
}

/** The list of `ref`s is what keeps the planner on the index, whatever it guesses about the rows. */
export function updateUsers(users: UserWritten[]): Statement | undefined {
  const rows = users.map(({ user, hasNewEdits, hasNewProfile }) =>
    Object.assign(changingOf(user), {
      ref: user.ref,
      edits: hasNewEdits ? (JSON.parse(user.edits) as unknown) : null,
      address_hashes: hasNewProfile ? addressesOf(user) : undefined,
    }),
  );
  if (!rows[0]) return undefined;
  const long = statusesOf(users);
  const changing = columnNames(rows, long).filter((name) => !['ref', 'edits', 'address_hashes'].includes(name));
  const [given, ...parameters] = givenRows('consents.users', rows, long);
  return [
    `UPDATE consents.users SET ${changing.map((name) => `${name} = given.${name}`).join()}, edits = coalesce(given.edits, users.edits),
       address_hashes = nullif(coalesce(given.address_hashes, users.address_hashes), '{}')
     FROM ${given}
     WHERE users.ref = given.ref AND users.ref = ANY((SELECT $${parameters.length + 1}::uuid[])::uuid[])`,
    ...parameters,
    rows.map(({ ref }) => ref),
  ];
}

export const insertIds = (ids: IdRow[]): Statement | undefined =>
  insertInto('consents.user_ids', ids, { ending: 'ORDER BY id' });

export function writeFormerIds(ids: IdRow[]): Statement[] {
  if (ids.length === 0) return [];
  const json = JSON.stringify(ids.map((row) => ({ ...row, folded_id: foldId(row.id) })));
  const given = 'json_populate_recordset(NULL::consents.former_ids, $1) given';
  return [
    [
      `INSERT INTO consents.former_ids SELECT * FROM ${given} WHERE user_ref IS NOT NULL
       ON CONFLICT (id, organization_id) DO UPDATE SET user_ref = excluded.user_ref`,
      json,
    ],
    [
      `DELETE FROM consents.former_ids WHERE id = ANY($2)
         AND (id, organization_id) IN (SELECT id, organization_id FROM ${given} WHERE user_ref IS NULL)`,
      json,
      ids.map(({ id }) => id),
    ],
    // Where spellings match, an ID has one former owner however it was spelt.
    [
      `DELETE FROM consents.former_ids other USING ${given}, consents.organizations
       WHERE other.folded_id = given.folded_id AND other.organization_id = given.organization_id AND other.id <> ALL($2)
         AND organizations.id = given.organization_id AND user_id_matching = 'email'`,
      json,
      ids.map(({ id }) => id),
    ],
  ];
}

export function insertEvents(events: NewEventRecord[]): Statement | undefined {
  const rows = events.map(
    ({ id, organization_id, user_ref, created_at, position, effective_at, arrival, fingerprint }) => ({
      id,
      organization_id,
      user_ref,
      created_at,
      position,
      effective_at,
      arrival,
      fingerprint,
    }),
  );
  return insertInto('consents.events', rows, { long: { content: ['jsonb', events.map(({ json }) => json)] } });
}

/** `gone`'s own ID remembers their key, so that an erasure of the survivor finds their deliveries too. */
export function moveUser(gone: UserRecord, survivor: UserRecord, offset: number): Statement[] {
  return [
    [
      'UPDATE consents.events SET user_ref = $2, arrival = arrival + $3, position = position + $3 WHERE user_ref = $1',
      gone.ref,
      survivor.ref,
      offset,
    ],
    [
      'UPDATE consents.user_ids SET user_ref = $2, user_key = coalesce(user_key, $3) WHERE user_ref = $1',
      gone.ref,
      survivor.ref,
      gone.user_key,
    ],
    ['UPDATE consents.mails SET user_ref = $2 WHERE user_ref = $1', gone.ref, survivor.ref],
    ['UPDATE consents.looks SET user_ref = $2 WHERE user_ref = $1', gone.ref, survivor.ref],
    ['UPDATE consents.former_ids SET user_ref = $2 WHERE user_ref = $1', gone.ref, survivor.ref],
    [
      `INSERT INTO consents.proof_uses
       SELECT proof_ref, $2, event_id, organization_id FROM consents.proof_uses WHERE user_ref = $1 ON CONFLICT DO NOTHING`,
      gone.ref,
      survivor.ref,
    ],
  ];
}
