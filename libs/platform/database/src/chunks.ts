import { randomUUID } from 'node:crypto';
import type { EntityManager } from 'typeorm';

const CHUNK = { rows: 250, bytes: 512 * 1024 };
const FETCHED_ROWS = 32;

/**
 * A limit whose size the planner cannot see, so that it walks the index. Right after an import it believes that there
 * are fewer rows than the limit, and would sort all of them for every page.
 */
export const limitOf = (size: number | `$${number}`): string => `LIMIT (SELECT ${size}::int)`;

export interface ChunkedQuery<Row> {
  /** A SELECT of the rows that follow `last`, with no ORDER BY or LIMIT, and then its parameters. */
  after: (last: Row | undefined) => [sql: string, ...parameters: unknown[]];
  /** Some of the selected columns, as after ORDER BY. */
  order: string;
  /** The SQL for a row's size, from the selected columns. `pg_column_size` will not do: it gives the compressed size. */
  bytes: string;
  /** The most rows in a chunk. A caller who needs few says so here. */
  rows?: number;
  /** A chunk ends with the row that reaches this size. */
  mostBytes?: number;
}

/** The rows that follow `last`: one at least, and no more than fit a chunk. PostgreSQL keeps the rest to itself. */
export async function readChunk<Row>(
  manager: EntityManager,
  { after, order, bytes, rows: limit = CHUNK.rows, mostBytes = CHUNK.bytes }: ChunkedQuery<Row>,
  last?: Row,
): Promise<{ rows: Row[]; hasMore: boolean }> {
  const [select, ...parameters] = after(last);
  const rows = await manager.query<(Row & { row_bytes: number; chunk_bytes: number })[]>(
    `SELECT * FROM (
       SELECT *, sum(row_bytes) OVER (ORDER BY ${order} ROWS UNBOUNDED PRECEDING)::float8 AS chunk_bytes FROM (
         SELECT *, coalesce(${bytes}, 0) AS row_bytes
         FROM (${select} ORDER BY ${order} ${limitOf(`$${parameters.length + 1}`)}) chunk OFFSET 0
       ) sized
     ) summed WHERE chunk_bytes - row_bytes < ${mostBytes}`,
    [...parameters, limit],
  );
  return { rows, hasMore: rows.length === limit || (rows.at(-1)?.chunk_bytes ?? 0) >= mostBytes };
}

/** Reads a long result in chunks of bounded bytes, so that it is never in memory whole. */
export async function* readInChunks<Row>(manager: EntityManager, query: ChunkedQuery<Row>): AsyncGenerator<Row> {
  const most = query.rows ?? CHUNK.rows;
  let chunk = await readChunk(manager, query);
  yield* chunk.rows;
  while (chunk.hasMore) {
    // Where rows are large, PostgreSQL should not measure hundreds to send two.
    chunk = await readChunk(manager, { ...query, rows: Math.min(most, chunk.rows.length * 2) }, chunk.rows.at(-1));
    yield* chunk.rows;
  }
}

/**
 * For an order that no index gives, which `readInChunks` would sort again for every chunk. It needs a transaction, and
 * rows that are never much larger than an event. Select JSON as text, since parsing may swell it twentyfold.
 */
export async function* readByCursor<Row>(
  transaction: EntityManager,
  select: string,
  parameters: unknown[],
): AsyncGenerator<Row> {
  const cursor = `"${randomUUID()}"`;
  await transaction.query(`DECLARE ${cursor} NO SCROLL CURSOR FOR ${select}`, parameters);
  for (let isLast = false; !isLast;) {
    const rows = await transaction.query<Row[]>(`FETCH ${FETCHED_ROWS} FROM ${cursor}`);
    yield* rows;
    isLast = rows.length < FETCHED_ROWS;
  }
  await transaction.query(`CLOSE ${cursor}`);
}
