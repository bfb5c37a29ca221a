import type { EntityManager } from 'typeorm';
import { queryPrepared } from './prepared';

/** An INSERT, UPDATE or DELETE with its parameters, which count from `$1`. */
export type Statement = [sql: string, ...parameters: unknown[]];

/** In a statement, the name of what the statement before it returns. */
export const RETURNED_ROWS = 'returned_rows';

/** Runs statements in one trip to the database. None sees another's rows, except by a foreign key or `RETURNED_ROWS`. */
export async function runTogether(transaction: EntityManager, statements: (Statement | undefined)[]): Promise<void> {
  const parameters: unknown[] = [];
  const parts: string[] = [];
  for (const [sql, ...own] of statements.filter((statement) => statement !== undefined)) {
    const renumbered = sql.replace(/\$(\d+)/g, (_match, n) => `$${Number(n) + parameters.length}`);
    parts.push(`part_${parts.length} AS (${renumbered.replace(RETURNED_ROWS, `part_${parts.length - 1}`)})`);
    parameters.push(...own);
  }
  if (parts.length > 0) await queryPrepared(transaction, `WITH ${parts.join(', ')} SELECT`, parameters);
}
