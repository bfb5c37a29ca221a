import { randomBytes, randomUUID } from 'node:crypto';
import { type Statement, asBytea, insertInto, runTogether } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { type Authorship, type NewEntry, commitmentOf } from './journal.rules';
import { HASH_BYTES } from '../log/merkle.rules';
import type { UserRecord } from '../users/records.rules';

/** So that a batch fits one page. */
const BATCH_SIZE = 200;
const ERASED_AT_ONCE = 5000;
const SALT_BYTES = 32;

/** A row's commitment, as its batch holds it. */
export const LEAF = `substring(batch.commitments FROM place * ${HASH_BYTES} + 1 FOR ${HASH_BYTES})`;

/** What `erased_history` holds. */
export interface ErasureEntry extends Authorship {
  type: 'user.erased';
  received_at: string;
  /** In base64. */
  commitments: string[];
}

interface Batch {
  id: string;
  organizationId: string;
  commitments: Buffer[];
}

function insertBatches(batches: Batch[]): Statement | undefined {
  const rows = batches.map(({ id, organizationId, commitments }) => ({
    id,
    organization_id: organizationId,
    commitments: asBytea(Buffer.concat(commitments)),
  }));
  return insertInto('consents.log_batches', rows);
}

/** The history that one statement adds. */
export class NewHistory {
  private readonly entries: { organizationId: string; entry: NewEntry; ending: string }[] = [];

  add(organizationId: string, entries: NewEntry[], authorship: Authorship): void {
    const ending = `,${JSON.stringify(authorship).slice(1)}`;
    for (const entry of entries) this.entries.push({ organizationId, entry, ending });
  }

  statements(): (Statement | undefined)[] {
    const batches: Batch[] = [];
    const filling = new Map<string, Batch>();
    const salts = randomBytes(SALT_BYTES * this.entries.length);
    const rows = this.entries.map(({ organizationId, entry, ending }, n) => {
      let batch = filling.get(organizationId);
      if (!batch || batch.commitments.length === BATCH_SIZE) {
        batches.push((batch = { id: randomUUID(), organizationId, commitments: [] }));
        filling.set(organizationId, batch);
      }
      const [salt, json] = [salts.subarray(n * SALT_BYTES, (n + 1) * SALT_BYTES), entry.json + ending];
      const place = batch.commitments.push(commitmentOf(salt, json)) - 1;
      return {
        user_ref: entry.userRef,
        received_at: entry.receivedAt,
        position: entry.sequence,
        batch_id: batch.id,
        place,
        salt: asBytea(salt),
      };
    });
    const texts = this.entries.map(({ entry, ending }) => entry.packed + ending);
    return [insertInto('consents.history', rows, { long: { entry: ['text', texts] } }), insertBatches(batches)];
  }
}

/** `survivor` is as the merge found them. */
export function moveHistory(gone: UserRecord, survivor: UserRecord): Statement {
  const sql = 'UPDATE consents.history SET user_ref = $2, position = position + $3 WHERE user_ref = $1';
  return [sql, gone.ref, survivor.ref, survivor.entries];
}

/** The entries and their salts go. Their leaves stay, so every other proof holds. */
export async function eraseHistory(
  transaction: EntityManager,
  user: UserRecord,
  authorship: Authorship,
): Promise<void> {
  for (;;) {
    const leaves = await transaction.query<{ leaf: Buffer }[]>(
      `WITH erased AS (
         DELETE FROM consents.history
         WHERE ctid = ANY(ARRAY(SELECT ctid FROM consents.history WHERE user_ref = $1 LIMIT ${ERASED_AT_ONCE}))
         RETURNING batch_id, place
       )
       SELECT ${LEAF} AS leaf FROM erased, LATERAL (SELECT * FROM consents.log_batches WHERE id = batch_id LIMIT 1) batch`,
      [user.ref],
    );
    if (leaves.length === 0) return;
    const commitments = leaves.map(({ leaf }) => leaf.toString('base64'));
    const erasure: ErasureEntry = {
      type: 'user.erased',
      received_at: new Date().toISOString(),
      commitments,
      ...authorship,
    };
    const [id, salt, entry] = [randomUUID(), randomBytes(SALT_BYTES), JSON.stringify(erasure)];
    await runTogether(transaction, [
      ['INSERT INTO consents.erased_history VALUES ($1, $2, 0, $3, $4)', user.organization_id, id, salt, entry],
      insertBatches([{ id, organizationId: user.organization_id, commitments: [commitmentOf(salt, entry)] }]),
    ]);
  }
}
