import type { EntityManager } from 'typeorm';
import { queryPrepared } from './prepared';

/** An INSERT, UPDATE or DELETE with its parameters, which count from `$1`. */
export type Statement = [sql: string, ...parameters: unknown[]];

/** In a statement, the name of what the statement before it returns. */
export const RETURNED_ROWS = 'returned_rows';

/** The first so many statements as one text, and by their SQL the ways in which that has gone on. */
interface Joined {
  parts: string[];
  text: string;
  longer: Map<string, Joined>;
}

const NOTHING: Joined = { parts: [], text: '', longer: new Map() };

function extended({ parts: before, longer }: Joined, sql: string, parametersBefore: number): Joined {
  const renumbered = sql.replace(/\$(\d+)/g, (_match, n) => `$${Number(n) + parametersBefore}`);
  const parts = [
    ...before,
    `part_${before.length} AS (${renumbered.replace(RETURNED_ROWS, `part_${before.length - 1}`)})`,
  ];
  const joined = { parts, text: `WITH ${parts.join(', ')} SELECT`, longer: new Map() };
  longer.set(sql, joined);
  return joined;
}

/**
 * Makes one statement of several. None sees another's rows, except by a foreign key or `RETURNED_ROWS`. There must be a
 * fixed number of different texts, since each combination is joined once and kept.
 */
export function together(statements: (Statement | undefined)[]): Statement | undefined {
  const parameters: unknown[] = [];
  let joined = NOTHING;
  for (const [sql, ...own] of statements.filter((statement) => statement !== undefined)) {
    joined = joined.longer.get(sql) ?? extended(joined, sql, parameters.length);
    parameters.push(...own);
  }
  return joined === NOTHING ? undefined : [joined.text, ...parameters];
}

/** Runs statements in one trip to the database. */
export async function runTogether(transaction: EntityManager, statements: (Statement | undefined)[]): Promise<void> {
  const [sql, ...parameters] = together(statements) ?? [];
  if (sql) await queryPrepared(transaction, sql, parameters);
}
