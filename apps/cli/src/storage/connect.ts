import type { OrganizationsService } from '@assent/consents-service';
import type { Storage } from '@assent/database';
import { createLog } from '@assent/logging';
import type { Environment } from '@assent/settings';
import type { DataSource } from 'typeorm';
import { SERVICES } from '../services';

/** Lends `work` a connection to one service's schema, which must be up to date. */
export async function withDatabase<T>(
  storage: Storage,
  environment: Environment,
  work: (database: DataSource) => Promise<T>,
): Promise<T> {
  const { assertMigrated, connectDatabase } = await import('@assent/database');
  const database = await connectDatabase(storage, environment, createLog('cli', environment), { timeouts: false });
  try {
    await assertMigrated(database, storage);
    return await work(database);
  } finally {
    await database.destroy();
  }
}

export async function withOrganizations<T>(
  environment: Environment,
  work: (organizations: OrganizationsService) => Promise<T>,
): Promise<T> {
  const { OrganizationsService, STORAGE } = await SERVICES['consents-service']();
  return withDatabase(STORAGE, environment, (database) => work(new OrganizationsService(database)));
}
