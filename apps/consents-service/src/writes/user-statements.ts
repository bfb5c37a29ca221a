import { type Column, Columns, type Statement } from '@assent/database';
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
}

function foldedIdOf({ organization_user_id: ownId }: UserRecord): string | null {
  const folded = ownId && foldId(ownId);
  return folded === ownId ? null : folded;
}

const CHANGING: Record<string, Column<UserWritten>> = {
  organization_user_id: ['text', ({ user }) => user.organization_user_id],
  folded_id: ['text', ({ user }) => foldedIdOf(user)],
  is_matched: ['boolean', ({ user }) => user.is_matched],
  version: ['int', ({ user }) => user.version],
  arrivals: ['int', ({ user }) => user.arrivals],
  entries: ['int', ({ user }) => user.entries],
  last_received_at: ['timestamptz', ({ user }) => user.last_received_at],
  updated_at: ['timestamptz', ({ user }) => user.updated_at],
  status: ['text', ({ user }) => user.status.storedJson],
  stamps: ['text', ({ user }) => user.status.storedStamps],
};

const NEW_USERS = new Columns<UserWritten>({
  ref: ['uuid', ({ user }) => user.ref],
  organization_id: ['text', ({ user }) => user.organization_id],
  id: ['text', ({ user }) => user.id],
  user_key: ['text', ({ user }) => user.user_key],
  edits: ['jsonb', ({ user }) => user.edits],
  created_at: ['timestamptz', ({ user }) => user.created_at],
  ...CHANGING,
});

/** Sorted, so that two batches that race to create the same users wait for each other instead of deadlocking. */
const INSERT_USERS = `INSERT INTO consents.users (${NEW_USERS.names}, logged_at)
  SELECT *, last_received_at FROM (${NEW_USERS.select}) given ORDER BY organization_user_id`;

export function insertUsers(users: UserWritten[]): Statement | undefined {
  return users.length > 0 ? [INSERT_USERS, ...NEW_USERS.parameters(users)] : undefined;
}

const CHANGED_USERS = new Columns<UserWritten>({
  ref: ['uuid', ({ user }) => user.ref],
  edits: ['jsonb', ({ user, hasNewEdits }) => (hasNewEdits ? user.edits : null)],
  ...CHANGING,
});
const ASSIGNMENTS = Object.keys(CHANGING).map((name) => `${name} = given.${name}`);

/** The list of `ref`s is what keeps the planner on the index, whatever it guesses about the rows. */
const UPDATE_USERS = `UPDATE consents.users
  SET ${ASSIGNMENTS.join()}, logged_at = given.last_received_at, edits = coalesce(given.edits, users.edits), ledger = NULL
  FROM (${CHANGED_USERS.select}) given WHERE users.ref = given.ref AND users.ref = ANY((SELECT $1::uuid[])::uuid[])`;

export function updateUsers(users: UserWritten[]): Statement | undefined {
  return users.length > 0 ? [UPDATE_USERS, ...CHANGED_USERS.parameters(users)] : undefined;
}

export function insertIds(ids: IdRow[]): Statement | undefined {
  if (ids.length === 0) return undefined;
  return [
    'INSERT INTO consents.user_ids SELECT * FROM json_populate_recordset(NULL::consents.user_ids, $1) ORDER BY id',
    JSON.stringify(ids),
  ];
}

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

const NEW_EVENTS = new Columns<NewEventRecord>({
  id: ['text', (event) => event.id],
  organization_id: ['text', (event) => event.organization_id],
  user_ref: ['uuid', (event) => event.user_ref],
  created_at: ['timestamptz', (event) => event.created_at],
  position: ['int', (event) => event.position],
  effective_at: ['timestamptz', (event) => event.effective_at],
  arrival: ['int', (event) => event.arrival],
  fingerprint: ['text', (event) => event.fingerprint],
  content: ['jsonb', (event) => event.json],
});
const INSERT_EVENTS = `INSERT INTO consents.events (${NEW_EVENTS.names}) ${NEW_EVENTS.select}`;

export function insertEvents(events: NewEventRecord[]): Statement | undefined {
  return events.length > 0 ? [INSERT_EVENTS, ...NEW_EVENTS.parameters(events)] : undefined;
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
    ['UPDATE consents.former_ids SET user_ref = $2 WHERE user_ref = $1', gone.ref, survivor.ref],
    [
      `INSERT INTO consents.proof_uses
       SELECT proof_ref, $2, event_id, organization_id FROM consents.proof_uses WHERE user_ref = $1 ON CONFLICT DO NOTHING`,
      gone.ref,
      survivor.ref,
    ],
  ];
}
