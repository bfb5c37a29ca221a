import type { EntityManager } from 'typeorm';

/** A page of narrow users never comes near it. */
const PAGE_BYTES = 2 * 1024 * 1024;

export interface Bounded<Row> {
  rows: Row[];
  /** The rows stopped for their size, so more may follow the last. */
  isCut: boolean;
}

export interface SizedQuery {
  /** It has a column `place`, which orders the rows. */
  select: string;
  /** The SQL for a row's bytes. */
  size: string;
  parameters: unknown[];
}

/** The first rows, as many as fit a page. A status may be large, and thousands of such would not fit in memory. */
export async function boundedRows<Row>(
  manager: EntityManager,
  { select, size, parameters }: SizedQuery,
): Promise<Bounded<Row>> {
  const rows = await manager.query<(Row & { bytes: number })[]>(
    `SELECT * FROM (
       SELECT *, sum(${size}) OVER (ORDER BY place ROWS UNBOUNDED PRECEDING)::float8 AS bytes FROM (${select}) given
     ) sized WHERE bytes - (${size}) < ${PAGE_BYTES}`,
    parameters,
  );
  return { rows, isCut: (rows.at(-1)?.bytes ?? 0) >= PAGE_BYTES };
}

/** All rows, a page at a time. The query's first parameter is the `place` to go on after. */
export async function* allBoundedRows<Row extends { place: string }>(
  manager: EntityManager,
  query: SizedQuery,
): AsyncIterable<Row[]> {
  for (let { parameters } = query; ;) {
    const { rows, isCut } = await boundedRows<Row>(manager, { ...query, parameters });
    yield rows;
    if (!isCut) return;
    parameters = parameters.with(0, rows.at(-1)?.place);
  }
}
