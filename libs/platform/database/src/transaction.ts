import { errorCode } from '@assent/errors';
import type { DataSource, EntityManager } from 'typeorm';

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
export async function racingTransaction<T>(
  database: DataSource,
  work: (transaction: EntityManager) => Promise<T>,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await database.transaction(work);
    } catch (error) {
      const lostRace = isUniqueViolation(error) || errorCode(error) === DEADLOCK;
      if (!lostRace || attempt === MAX_ATTEMPTS) throw error;
    }
  }
}
