import { SetupError } from '@assent/errors';
import { Client, type ClientConfig } from 'pg';

/** Sent when connecting directly. A pooler either refuses it or drops it, and so gives itself away. */
export const STARTUP_OPTIONS = '-c jit=off';

const ROUNDS = 5;

async function askSession(client: Client): Promise<{ pid: number; hasOptions: boolean }> {
  // A standby refuses every query where the default is serializable.
  await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
  const { rows } = await client.query<{ pid: number; hasOptions: boolean }>(
    `SELECT pg_backend_pid() AS pid, source = 'client' AS "hasOptions" FROM pg_settings WHERE name = 'jit'`,
  );
  await client.query('COMMIT');
  return rows[0] as { pid: number; hasOptions: boolean };
}

async function withClient(config: ClientConfig, work: (client: Client) => Promise<void>): Promise<void> {
  const client = new Client({ ...config, options: STARTUP_OPTIONS }).on('error', () => undefined);
  try {
    await client.connect();
    await work(client);
  } finally {
    await client.end();
  }
}

/**
 * Stops the start behind a pooler in transaction mode, which would mix up our sessions later, at random. Where the
 * options did not arrive, two connections take turns to ask for their session. Each must keep one of its own, as it does
 * behind a pooler in session mode.
 */
export function assertOwnSessions(config: ClientConfig): Promise<void> {
  return withClient(config, async (first) => {
    const { pid, hasOptions } = await askSession(first);
    if (hasOptions) return;

    await withClient(config, async (second) => {
      const { pid: otherPid } = await askSession(second);
      let isShared = otherPid === pid;
      for (let round = 0; round < ROUNDS && !isShared; round++) {
        // Twice in a row, or a pooler that hands out two sessions in turn would pass.
        for (const client of [first, first, second])
          isShared ||= (await askSession(client)).pid !== (client === first ? pid : otherPid);
      }
      if (isShared) {
        throw new SetupError(
          'DATABASE_URL leads to a pooler that shares sessions among its clients. Set ASSENT_DATABASE_POOLER=transaction.',
        );
      }
    });
  });
}
