// What an import holds of people while it works: its file, and its rows. None of it outlives the import for long.
import { type Statement, insertInto, limitOf, runTogether } from '@assent/database';
import type { DataSource, EntityManager } from 'typeorm';
import { foldId } from '../users/user-ids.rules';
import { type ImportChunkRow, ImportRow, type ImportedEventRow, type StagedRow } from './import.entity';
import type { ImportFile } from './lists/files';

const DELETED_AT_ONCE = { import_chunks: 200, import_rows: 20_000 };

export function uploadedFile(manager: EntityManager, { id, file_name, bytes }: ImportRow): ImportFile {
  const select =
    'SELECT start, data FROM consents.import_chunks WHERE import_id = $1 AND start <= $2 ORDER BY start DESC LIMIT 1';
  async function* read(from = 0, end = bytes): AsyncGenerator<Buffer> {
    for (let at = from; at < Math.min(end, bytes);) {
      const [chunk] = await manager.query<ImportChunkRow[]>(select, [id, at]);
      const piece = chunk?.data.subarray(at - chunk.start, end - chunk.start);
      if (!piece?.length) throw new Error('A piece of the file is missing');
      at += piece.length;
      yield piece;
    }
  }
  return { name: file_name ?? 'The file', size: bytes, read };
}

/** In steps, so that no statement runs long. */
async function deleteAll(manager: EntityManager, table: keyof typeof DELETED_AT_ONCE, importId: string): Promise<void> {
  for (let count = DELETED_AT_ONCE[table]; count === DELETED_AT_ONCE[table];) {
    [, count] = await manager.query<[unknown, number]>(
      `DELETE FROM consents.${table} WHERE ctid = ANY(ARRAY(
         SELECT ctid FROM consents.${table} WHERE import_id = $1 LIMIT ${DELETED_AT_ONCE[table]}))`,
      [importId],
    );
  }
}

export const deleteFile = (manager: EntityManager, importId: string): Promise<void> =>
  deleteAll(manager, 'import_chunks', importId);

export const deleteRows = (manager: EntityManager, importId: string): Promise<void> =>
  deleteAll(manager, 'import_rows', importId);

/** Of an import that has ended. One that never began leaves no trace. */
export async function deleteData(
  { manager }: DataSource,
  { id, status }: Pick<ImportRow, 'id' | 'status'>,
): Promise<void> {
  await deleteFile(manager, id);
  await deleteRows(manager, id);
  if (status === 'uploading') await manager.delete(ImportRow, { id });
  else await manager.update(ImportRow, { id }, { keep_until: null });
}

export function insertRows(manager: EntityManager, rows: StagedRow[]): Promise<void> {
  return runTogether(manager, [insertInto('consents.import_rows', rows)]);
}

export function rowsAfter(
  manager: EntityManager,
  importId: string,
  kind: 'good' | 'bad',
  { after = 0, limit }: { after?: number; limit: number },
): Promise<StagedRow[]> {
  return manager.query(
    `SELECT * FROM consents.import_rows WHERE import_id = $1 AND position > $2 AND problem IS ${kind === 'bad' ? 'NOT' : ''} NULL
     ORDER BY position ${limitOf('$3')}`,
    [importId, after, limit],
  );
}

/** Those of the rows that an erasure has not taken meanwhile. */
export async function lockRows(
  transaction: EntityManager,
  importId: string,
  from: number,
  to: number,
): Promise<Set<number>> {
  const rows = await transaction.query<StagedRow[]>(
    'SELECT position FROM consents.import_rows WHERE import_id = $1 AND position BETWEEN $2 AND $3 FOR UPDATE',
    [importId, from, to],
  );
  return new Set(rows.map(({ position }) => position));
}

/** Those that were refused stay, as bad lines. */
export async function finishRows(
  transaction: EntityManager,
  importId: string,
  [from, to]: [number, number],
  refused: Pick<StagedRow, 'position' | 'problem'>[],
): Promise<void> {
  for (const { position, problem } of refused) {
    const update = 'UPDATE consents.import_rows SET problem = $3, entry = NULL WHERE import_id = $1 AND position = $2';
    await transaction.query(update, [importId, position, problem]);
  }
  await transaction.query(
    'DELETE FROM consents.import_rows WHERE import_id = $1 AND position BETWEEN $2 AND $3 AND problem IS NULL',
    [importId, from, to],
  );
}

/** For an erasure: the rows about these IDs, in imports that are waiting, running, or keeping their bad lines. */
export async function eraseRows(transaction: EntityManager, organizationId: string, ids: string[]): Promise<void> {
  await transaction.query(
    `DELETE FROM consents.import_rows WHERE folded = ANY($2) AND import_id = ANY(ARRAY(
       SELECT id FROM consents.imports WHERE organization_id = $1 AND keep_until IS NOT NULL))`,
    [organizationId, ids.map(foldId)],
  );
}

export function insertImportedEvents(rows: ImportedEventRow[]): Statement | undefined {
  return insertInto('consents.import_events', rows, { ending: 'ON CONFLICT DO NOTHING' });
}
