// The queries that run for every read and write go past TypeORM, to the driver: they are prepared, and a transaction's
// writes leave as one statement. Ordinary queries belong in a repository or the query builder.
import type { PoolClient } from 'pg';
import type { EntityManager } from 'typeorm';

/** An INSERT, UPDATE or DELETE with its parameters, which count from `$1`. */
export type Statement = [sql: string, ...parameters: unknown[]];

/** In a statement, the name of what the statement before it returns. */
export const RETURNED_ROWS = 'returned_rows';

const names = new Map<string, string>();

/**
 * A query that each connection parses only once. There must be a fixed number of different texts. Its plan lasts until
 * the pool next checks the connection. Behind a pooler it is an ordinary query.
 */
export async function queryPrepared<Row>(manager: EntityManager, text: string, values: unknown[]): Promise<Row[]> {
  if (!names.has(text)) names.set(text, `assent_${names.size}`);
  const runner = manager.queryRunner ?? manager.dataSource.createQueryRunner();
  try {
    if (runner.isReleased) throw new Error('Connection terminated');
    const client = (await runner.connect()) as PoolClient;
    return (await client.query({ name: names.get(text), text, values })).rows as Row[];
  } finally {
    if (runner !== manager.queryRunner) await runner.release();
  }
}

/** Runs statements in one trip to the database. None sees another's rows, except by a foreign key or `RETURNED_ROWS`. */
export async function runTogether(transaction: EntityManager, statements: (Statement | undefined)[]): Promise<void> {
  const [parts, parameters]: [string[], unknown[]] = [[], []];
  for (const [sql, ...own] of statements.filter((statement) => statement !== undefined)) {
    const renumbered = sql.replace(/\$(\d+)/g, (_match, n) => `$${Number(n) + parameters.length}`);
    parts.push(`part_${parts.length} AS (${renumbered.replace(RETURNED_ROWS, `part_${parts.length - 1}`)})`);
    parameters.push(...own);
  }
  if (parts.length > 0) await queryPrepared(transaction, `WITH ${parts.join(', ')} SELECT`, parameters);
}

/** Inserts any number of rows with one text. They all have the same keys, which name columns. `ending` follows FROM. */
export function insertInto(table: string, rows: object[], ending = ''): Statement | undefined {
  if (!rows[0]) return undefined;
  const columns = Object.keys(rows[0]).join();
  return [
    `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM json_populate_recordset(NULL::${table}, $1) ${ending}`,
    JSON.stringify(rows),
  ];
}

/** Bytes, as a row for `insertInto` must hold them. */
export const asBytea = (bytes: Buffer): string => `\\x${bytes.toString('hex')}`;
