import type { EntityManager } from 'typeorm';
import type { UncopiedRow } from './uncopied.entity';

export type CopiedRow = Omit<UncopiedRow, 'position'>;

/** Either such rows, or how many writes there had been by then that no subscriber hears of. */
export type RecordCopy = { rows: CopiedRow[] } | { quietWrites: number; at: string };

const AT_ONCE = { rows: 500, bytes: 400_000 };

const ENTRY = 'json_populate_record(NULL::consents.suppressions, $1)';
const REPLAY = {
  key: `INSERT INTO consents.suppression_keys SELECT * FROM json_populate_record(NULL::consents.suppression_keys, $1)
    ON CONFLICT (organization_id) DO NOTHING`,
  entry: `INSERT INTO consents.suppressions (id, organization_id, key, reason, import_id, created_at)
    SELECT id, organization_id, key, reason, import_id, created_at FROM ${ENTRY} ON CONFLICT DO NOTHING`,
  // By its ID, since the address may have been listed anew.
  lifting: `DELETE FROM consents.suppressions WHERE id = (SELECT id FROM ${ENTRY})`,
};

/** The oldest, which are gone if the transaction commits. None while another replica has its turn. */
export async function takeUncopied(transaction: EntityManager): Promise<CopiedRow[]> {
  return transaction.query(
    `WITH taken AS (
       DELETE FROM consents.uncopied_rows WHERE position = ANY(ARRAY(
         SELECT position FROM (
           SELECT position, sum(octet_length(row::text)) OVER (ORDER BY position) - octet_length(row::text) AS bytes_before
           FROM consents.uncopied_rows WHERE (SELECT pg_try_advisory_xact_lock(hashtext('assent.copies')))
           ORDER BY position LIMIT ${AT_ONCE.rows}
         ) oldest WHERE bytes_before < ${AT_ONCE.bytes}
       )) RETURNING *
     ) SELECT source, is_deleted, row FROM taken ORDER BY position`,
  );
}

/** In the stream's order, this leaves each row as its last copy has it, whatever the backup had. */
export async function replaySuppressions(transaction: EntityManager, rows: CopiedRow[]): Promise<void> {
  for (const { source, is_deleted, row } of rows.filter(({ source }) => source !== 'mails'))
    await transaction.query(source === 'suppression_keys' ? REPLAY.key : is_deleted ? REPLAY.lifting : REPLAY.entry, [
      row,
    ]);
}

export async function countQuietWrite(transaction: EntityManager): Promise<void> {
  await transaction.query(`SELECT nextval('consents.quiet_writes')`);
}

export async function quietWrites(manager: EntityManager): Promise<number> {
  const [{ count }] = await manager.query<[{ count: number }]>(
    'SELECT last_value::float8 AS count FROM consents.quiet_writes',
  );
  return count;
}

export async function skipQuietWrites(manager: EntityManager, count: number): Promise<void> {
  await manager.query(`SELECT setval('consents.quiet_writes', $1)`, [count]);
}
