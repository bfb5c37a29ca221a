import { randomBytes } from 'node:crypto';
import { connectDatabase } from '@assent/database';
import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import type { DataSource } from 'typeorm';
import { shared, sql } from '../support';

/** An empty database on the shared server, with a pool of two as a service has one. */
export async function ownDatabase(variables = {}): Promise<DataSource & { stop(): Promise<void> }> {
  const name = `test_${randomBytes(6).toString('hex')}`;
  await sql(`CREATE DATABASE ${name}`);
  const environment = new Environment({
    DATABASE_URL: Object.assign(new URL(shared.DATABASE_URL), { pathname: name }).href,
    ASSENT_DATABASE_POOL_SIZE: '2',
    ASSENT_LOG_LEVEL: 'silent',
    ...variables,
  });
  const storage = { schema: 'public', entities: [], migrations: [] };
  const database = await connectDatabase(storage, environment, createLog('test', environment));
  const stop = async () => {
    await database.destroy();
    await sql(`DROP DATABASE ${name} WITH (FORCE)`);
  };
  return Object.assign(database, { stop });
}
