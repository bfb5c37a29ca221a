import { errorCode } from '@assent/errors';
import type { DataSource, EntityManager } from 'typeorm';
import type { Connection, Query } from './connections/connection';
import { prepared } from './prepared';
import { type Statement, together } from './together';

const UNIQUE_VIOLATION = '23505';
const DEADLOCK = '40P01';
const MAX_ATTEMPTS = 20;

export function isUniqueViolation(error: unknown): boolean {
  return errorCode(error) === UNIQUE_VIOLATION;
}

/**
 * For a transaction that reads, decides and inserts. When another one inserts the same key first, the unique
 * constraint stops this one, and it runs again and sees the winner's row.
 */
export async function retryingRaces<T>(transact: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await transact();
    } catch (error) {
      const lostRace = isUniqueViolation(error) || errorCode(error) === DEADLOCK;
      if (!lostRace || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}

export function racingTransaction<T>(database: DataSource, work: (manager: EntityManager) => Promise<T>): Promise<T> {
  return retryingRaces(() => database.transaction(work));
}

export interface Decision<Result> {
  result: Result;
  /** What is left to write, as `runTogether` takes it. */
  statements: (Statement | undefined)[];
}

/**
 * A transaction in two trips to the database instead of four: its start goes with the first query, which must only read
 * or lock, and its commit with the last statements. TypeORM does not know of it, so `decide` may run SQL and nothing else.
 */
export async function twoTripTransaction<Result>(
  database: DataSource,
  decide: (transaction: EntityManager) => Promise<Decision<Result>>,
): Promise<Result> {
  const runner = database.createQueryRunner();
  const connection = (await runner.connect()) as Connection;
  connection.gatherQueries();
  const started = connection.query('START TRANSACTION');
  // Or what follows the first query would run outside a transaction.
  started.catch(() => connection.end());
  try {
    // No variable here holds the statements, so the garbage collector is rid of them while PostgreSQL works.
    return await decide(runner.manager).then(async ({ result, statements }) => {
      await started;
      return commitWith(connection, together(statements), result);
    });
  } catch (error) {
    await Promise.allSettled([started]);
    if (connection.getTransactionStatus() !== 'I') await connection.query('ROLLBACK').catch(() => connection.end());
    throw error;
  } finally {
    await runner.release();
  }
}

/** After a statement has failed, PostgreSQL takes COMMIT to mean ROLLBACK. */
function commitWith<Result>(connection: Connection, last: Statement | undefined, result: Result): Promise<Result> {
  const queries: Query[] = last ? [prepared(last[0], last.slice(1)), { text: 'COMMIT' }] : [{ text: 'COMMIT' }];
  connection.gatherQueries();
  return Promise.allSettled(queries.map((query) => connection.query(query))).then((ends) => {
    for (const end of ends) {
      if (end.status === 'rejected') throw end.reason;
      if (end.value.command === 'ROLLBACK')
        throw new Error('The transaction was rolled back, since a statement failed');
    }
    return result;
  });
}
