import type { EntityManager } from 'typeorm';
import { queryPrepared } from './prepared';

/** An INSERT, UPDATE or DELETE with its parameters, which count from `$1`. */
export type Statement = [sql: string, ...parameters: unknown[]];

/** Runs statements in one trip to the database. None may depend on another's rows, except by a foreign key. */
export async function runTogether(transaction: EntityManager, statements: (Statement | undefined)[]): Promise<void> {
  const parameters: unknown[] = [];
  const parts: string[] = [];
  for (const [sql, ...own] of statements.filter((statement) => statement !== undefined)) {
    parts.push(
      `part_${parts.length} AS (${sql.replace(/\$(\d+)/g, (_match, n) => `$${Number(n) + parameters.length}`)})`,
    );
    parameters.push(...own);
  }
  if (parts.length > 0) await queryPrepared(transaction, `WITH ${parts.join(', ')} SELECT`, parameters);
}
