import type { Statement } from '@assent/database';
import { invalidField } from '@assent/errors';
import type { EntityManager } from 'typeorm';
import type { EventRecord } from '../users/records.rules';
import type { ProofUseRow } from './proof.entity';

/** Whether an event names the row of `proofs`. */
export const IS_NAMED = `EXISTS (
  SELECT FROM consents.proof_uses uses
  JOIN consents.events ON events.id = uses.event_id AND events.organization_id = uses.organization_id
  WHERE uses.proof_ref = proofs.ref AND events.content->'proofs_id' ? proofs.id)`;

/** Refuses a file that is not there. The others can neither expire nor be erased until the transaction ends. */
export async function claimProofs(transaction: EntityManager, event: EventRecord): Promise<ProofUseRow[]> {
  const { id: event_id, organization_id, user_ref, content } = event;
  const ids = content.proofs_id ?? [];
  const rows = await transaction.query<{ ref: string; id: string }[]>(
    'SELECT ref, id FROM consents.proofs WHERE id = ANY($1) AND organization_id = $2 ORDER BY ref FOR KEY SHARE',
    [ids, organization_id],
  );
  const found = new Set(rows.map(({ id }) => id));
  const unknown = ids.find((id) => !found.has(id));
  if (unknown !== undefined)
    throw invalidField('proofs_id', `names a file that is unknown or has expired: ${JSON.stringify(unknown)}`);
  return rows.map(({ ref }) => ({ proof_ref: ref, user_ref, event_id, organization_id }));
}

export function insertProofUses(uses: ProofUseRow[]): Statement | undefined {
  if (uses.length === 0) return undefined;
  return [
    `INSERT INTO consents.proof_uses SELECT * FROM json_populate_recordset(NULL::consents.proof_uses, $1)
     ON CONFLICT DO NOTHING`,
    JSON.stringify(uses),
  ];
}

/**
 * Every file that a user's events name or once named. Locked, so that of two users who share a file and are erased at
 * once, the second sees that the first has gone.
 */
export async function lockProofsOf(transaction: EntityManager, userRef: string): Promise<string[]> {
  const rows = await transaction.query<{ ref: string }[]>(
    `SELECT ref FROM consents.proofs
     WHERE ref = ANY(ARRAY(SELECT proof_ref FROM consents.proof_uses WHERE user_ref = $1)) ORDER BY ref FOR UPDATE`,
    [userRef],
  );
  return rows.map(({ ref }) => ref);
}

/** The files must be locked by an earlier statement, so that this one sees every event that has claimed them. */
export async function deleteUnnamedProofs(transaction: EntityManager, refs: string[]): Promise<void> {
  if (refs.length > 0)
    await transaction.query(`DELETE FROM consents.proofs WHERE ref = ANY($1) AND NOT ${IS_NAMED}`, [refs]);
}

/** Lets events go on naming files whose content is gone, which a new upload brings back. Gives those that lack it. */
export async function markLostProofs(manager: EntityManager, organizationId: string, ids: string[]): Promise<string[]> {
  await manager.query(
    `INSERT INTO consents.proofs (ref, organization_id, id, unnamed_since)
     SELECT gen_random_uuid(), $2, id, now() FROM unnest($1::text[]) id ON CONFLICT DO NOTHING`,
    [ids, organizationId],
  );
  const rows = await manager.query<{ id: string }[]>(
    'SELECT id FROM consents.proofs WHERE id = ANY($1) AND organization_id = $2 AND hash IS NULL ORDER BY id',
    [ids, organizationId],
  );
  return rows.map(({ id }) => id);
}
