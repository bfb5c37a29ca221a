import { SetupError } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';
import { type DataSource, MigrationExecutor } from 'typeorm';
import { type Storage, connectDatabase } from './data-source';

/** Brings a schema up to date, and gives the names of the migrations that ran. Safe when replicas start together. */
export async function migrate(storage: Storage, environment: Environment, log: Log): Promise<string[]> {
  const database = await connectDatabase(storage, environment, log, { timeouts: false });
  try {
    return await database.transaction(async (transaction) => {
      // The lock comes first: even CREATE SCHEMA IF NOT EXISTS fails when two sessions race.
      await transaction.query('SELECT pg_advisory_xact_lock(hashtext($1))', [`assent.migrate.${storage.schema}`]);
      await transaction.query(`CREATE SCHEMA IF NOT EXISTS ${storage.schema}`);
      const ran = await new MigrationExecutor(database, transaction.queryRunner).executePendingMigrations();
      return ran.map(({ name }) => name);
    });
  } finally {
    await database.destroy();
  }
}

export async function assertMigrated(database: DataSource, { schema }: Storage): Promise<void> {
  const pending = await new MigrationExecutor(database).getPendingMigrations();
  if (pending.length > 0) throw new SetupError(`The schema "${schema}" is out of date. Run: assent migrate`);
}
