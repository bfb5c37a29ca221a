import { setTimeout as sleep } from 'node:timers/promises';
import { AssentError } from '@assent/errors';
import type { DataSource } from 'typeorm';

const PAUSE_MS = 10;
const PATIENCE_MS = 2000;

/** A transaction takes its lock on a table before it reads or draws anything there, and keeps it until it has ended. */
export async function untilPresentHoldersEnd(
  database: DataSource,
  table: 'consents.outbox' | 'consents.users',
  mode: 'RowExclusiveLock' | 'RowShareLock',
): Promise<void> {
  let holders: string[] | undefined;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(PAUSE_MS)) {
    const rows = await database.query<{ id: string }[]>(
      `SELECT virtualtransaction AS id FROM pg_locks WHERE relation = $1::regclass AND mode = $2 AND granted
         AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`,
      [table, mode],
    );
    const now = rows.map(({ id }) => id);
    holders = (holders ?? now).filter((holder) => now.includes(holder));
    if (holders.length === 0) return;
  }
  throw new AssentError('Unavailable', 'An earlier write has not ended yet. Try again shortly.');
}
