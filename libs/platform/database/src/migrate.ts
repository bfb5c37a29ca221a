import { SetupError, errorCode, errorMessage } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';
import { type DataSource, MigrationExecutor } from 'typeorm';
import { type Storage, connectDatabase } from './data-source';
import { racingTransaction } from './transaction';

const NOT_ALLOWED = '42501';

/** Brings a schema up to date, and gives the names of the migrations that ran. Safe when replicas start together. */
export async function migrate(storage: Storage, environment: Environment, log: Log): Promise<string[]> {
  const database = await connectDatabase(storage, environment, log, { timeouts: false, primaryOnly: true });
  try {
    // Tried again if it deadlocks with a replica of the last release.
    return await racingTransaction(database, async (transaction) => {
      // The lock comes first: two sessions could otherwise both find the schema missing.
      await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`assent.migrate.${storage.schema}`]);
      // IF NOT EXISTS would demand the right to create schemas even when there is nothing to create.
      const found = await transaction.query<unknown[]>('SELECT FROM pg_namespace WHERE nspname = $1', [storage.schema]);
      if (found.length === 0) await transaction.query(`CREATE SCHEMA ${storage.schema}`);
      const ran = await new MigrationExecutor(database, transaction.queryRunner).executePendingMigrations();
      return ran.map(({ name }) => name);
    });
  } catch (error) {
    if (errorCode(error) !== NOT_ALLOWED) throw error;
    throw new SetupError(
      `Cannot migrate the schema "${storage.schema}": ${errorMessage(error)}. The role must own the schema and its ` +
        `tables. An administrator makes it with: CREATE SCHEMA ${storage.schema} AUTHORIZATION <role>`,
    );
  } finally {
    await database.destroy();
  }
}

export async function assertMigrated(database: DataSource, { schema }: Storage): Promise<void> {
  const pending = await new MigrationExecutor(database).getPendingMigrations();
  if (pending.length > 0) throw new SetupError(`The schema "${schema}" is out of date. Run: assent migrate`);
}
