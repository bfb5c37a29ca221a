import type { Erasure, RequestOf } from '@assent/contracts';
import { readChunk } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In } from 'typeorm';
import type { UserRecord } from '../users/records.rules';
import { ErasureRow } from './outbox.entity';

/** A user with more devices gets several rows, since the dispatcher tries each key of a row with each ID. */
const IDS_PER_ROW = 50;

/**
 * Call it once the user's last change is in the outbox, and before their IDs go. The empty DELETE makes this a writer
 * that a horizon waits for.
 */
export async function insertErasure(transaction: EntityManager, user: UserRecord): Promise<void> {
  await transaction.query(
    `WITH writing AS (DELETE FROM consents.outbox WHERE false)
     INSERT INTO consents.erasures
     SELECT nextval(pg_get_serial_sequence('consents.outbox', 'id')), $2,
       array_append(array_agg(DISTINCT user_key) FILTER (WHERE user_key <> $3), $3),
       array_agg(encode(sha256(convert_to(id, 'UTF8')), 'hex'))
     FROM (
       SELECT id, user_key, (row_number() OVER (ORDER BY user_key) - 1) / ${IDS_PER_ROW} AS part
       FROM consents.user_ids WHERE user_ref = $1
     ) ids GROUP BY part`,
    [user.ref, user.organization_id, user.user_key],
  );
}

/** Erasures that the dispatcher has yet to carry out on its deliveries. */
@Injectable()
export class ErasuresRepository {
  constructor(private readonly database: DataSource) {}

  async list({ after = 0, of }: RequestOf<'assent.erasures.list'>): Promise<Erasure[]> {
    const { rows } = await readChunk<ErasureRow>(this.database.manager, {
      after: () => [
        `SELECT * FROM consents.erasures WHERE sequence > $1 AND ($2::text IS NULL OR (organization_id = $2 AND user_keys && $3))`,
        after,
        of?.organizationId,
        of?.userKeys,
      ],
      order: 'sequence',
      bytes: '64 * (cardinality(user_keys) + cardinality(user_id_hashes))',
      rows: 100,
    });
    return rows.map((row) => ({
      sequence: Number(row.sequence),
      organizationId: row.organization_id,
      userKeys: row.user_keys,
      userIdHashes: row.user_id_hashes,
    }));
  }

  async remove(sequences: number[]): Promise<void> {
    await this.database.manager.delete(ErasureRow, { sequence: In(sequences) });
  }
}
