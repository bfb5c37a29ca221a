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

/** Columns whose values are long JSON or packed text: the type, and a text for each row. None is empty. */
export type LongColumns = Record<string, [type: 'text' | 'jsonb', texts: string[]]>;

/** JSON holds no bare control character, and packed text does not use this one. */
const NEXT_TEXT = '\x1e';

export const columnNames = (rows: object[], long: LongColumns = {}): string[] =>
  Object.keys(rows[0] ?? {}).concat(Object.keys(long));

/**
 * Any number of rows as a relation called `given`, with one text. They all have the same keys, which name columns of
 * the table. They travel as JSON, and the long columns beside them: escaping those, and reading them back, would cost a
 * twentieth of the writes a second, which the benchmark's floor cannot spare.
 */
export function givenRows(table: string, rows: object[], long: LongColumns = {}): Statement {
  const columns = columnNames(rows, long).map((name) =>
    long[name] ? `long_${name}::${long[name][0]} AS ${name}` : name,
  );
  const names = Object.keys(long);
  const splits = names.map((_, n) => `unnest(string_to_array($${n + 2}, chr(${NEXT_TEXT.charCodeAt(0)})))`);
  const sources = [...splits, `json_populate_recordset(NULL::${table}, $1)`];
  const aliases = names.length > 0 ? `(${names.map((name) => `long_${name}`).join()})` : '';
  return [
    `(SELECT ${columns.join()} FROM ROWS FROM (${sources.join()}) sent ${aliases}) given`,
    JSON.stringify(rows),
    ...Object.values(long).map(([, texts]) => joinTexts(texts, rows.length)),
  ];
}

function joinTexts(texts: string[], rows: number): string {
  // Each of these could give one row the text of another.
  if (texts.length !== rows || texts.some((text) => !text || text.includes(NEXT_TEXT)))
    throw new Error('A long column holds no JSON for some row.');
  return texts.join(NEXT_TEXT);
}

/** Inserts `givenRows`. `ending` follows FROM. */
export function insertInto(
  table: string,
  rows: object[],
  { ending = '', long }: { ending?: string; long?: LongColumns } = {},
): Statement | undefined {
  if (rows.length === 0) return undefined;
  const [given, ...parameters] = givenRows(table, rows, long);
  return [`INSERT INTO ${table} (${columnNames(rows, long).join()}) SELECT * FROM ${given} ${ending}`, ...parameters];
}

/** Bytes, as a row for `insertInto` must hold them. */
export const asBytea = (bytes: Buffer): string => `\\x${bytes.toString('hex')}`;
