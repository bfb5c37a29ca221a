import { randomUUID } from 'node:crypto';
import { Columns, type Statement, runTogether } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { type Authorship, type NewEntry, commitmentOf } from './journal.rules';
import { HASH_BYTES } from '../log/merkle.rules';
import { newSalt } from './salts.rules';
import type { UserRecord } from '../users/records.rules';

/** So that a batch fits one page. */
const BATCH_SIZE = 200;
const ERASED_AT_ONCE = 5000;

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

const BATCHES = new Columns<Batch>({
  id: ['uuid', (batch) => batch.id],
  organization_id: ['text', (batch) => batch.organizationId],
  commitments: ['bytea', (batch) => Buffer.concat(batch.commitments)],
});
const INSERT_BATCHES = `INSERT INTO consents.log_batches (${BATCHES.names}) ${BATCHES.select}`;

const insertBatches = (batches: Batch[]): Statement => [INSERT_BATCHES, ...BATCHES.parameters(batches)];

const ENTRIES = new Columns<{ entry: NewEntry; packed: string; batchId: string; place: number; salt: Buffer }>({
  user_ref: ['uuid', ({ entry }) => entry.userRef],
  received_at: ['timestamptz', ({ entry }) => entry.receivedAt],
  position: ['int', ({ entry }) => entry.sequence],
  entry: ['text', (row) => row.packed],
  batch_id: ['uuid', (row) => row.batchId],
  place: ['int', (row) => row.place],
  salt: ['bytea', (row) => row.salt],
});
const INSERT_ENTRIES = `INSERT INTO consents.history (${ENTRIES.names}) ${ENTRIES.select}`;

/** The history that one statement adds. */
export class NewHistory {
  private readonly entries: { organizationId: string; entry: NewEntry; ending: string }[] = [];

  add(organizationId: string, entries: NewEntry[], authorship: Authorship): void {
    const ending = `,${JSON.stringify(authorship).slice(1)}`;
    for (const entry of entries) this.entries.push({ organizationId, entry, ending });
  }

  statements(): Statement[] {
    if (this.entries.length === 0) return [];
    const batches: Batch[] = [];
    const filling = new Map<string, Batch>();
    const rows = this.entries.map(({ organizationId, entry, ending }) => {
      let batch = filling.get(organizationId);
      if (!batch || batch.commitments.length === BATCH_SIZE) {
        batches.push((batch = { id: randomUUID(), organizationId, commitments: [] }));
        filling.set(organizationId, batch);
      }
      const [salt, json] = [newSalt(), entry.json + ending];
      const place = batch.commitments.push(commitmentOf(salt, json)) - 1;
      return {
        entry,
        packed: entry.packed === entry.json ? json : entry.packed + ending,
        batchId: batch.id,
        place,
        salt,
      };
    });
    return [[INSERT_ENTRIES, ...ENTRIES.parameters(rows)], insertBatches(batches)];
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
  const leaves = await transaction.query<{ leaf: Buffer }[]>(
    `WITH erased AS (DELETE FROM consents.history WHERE user_ref = $1 RETURNING batch_id, place)
     SELECT ${LEAF} AS leaf FROM erased, LATERAL (SELECT * FROM consents.log_batches WHERE id = batch_id LIMIT 1) batch`,
    [user.ref],
  );
  for (let start = 0; start < leaves.length; start += ERASED_AT_ONCE) {
    const commitments = leaves.slice(start, start + ERASED_AT_ONCE).map(({ leaf }) => leaf.toString('base64'));
    const erasure: ErasureEntry = {
      type: 'user.erased',
      received_at: new Date().toISOString(),
      commitments,
      ...authorship,
    };
    const [id, salt, entry] = [randomUUID(), newSalt(), JSON.stringify(erasure)];
    await runTogether(transaction, [
      ['INSERT INTO consents.erased_history VALUES ($1, $2, 0, $3, $4)', user.organization_id, id, salt, entry],
      insertBatches([{ id, organizationId: user.organization_id, commitments: [commitmentOf(salt, entry)] }]),
    ]);
  }
}
