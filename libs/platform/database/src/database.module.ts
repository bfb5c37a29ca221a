import { Log } from '@assent/logging';
import { Readiness } from '@assent/probes';
import { Environment } from '@assent/settings';
import { type DynamicModule, Module, type OnApplicationShutdown } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { type Storage, connectDatabase } from './data-source';
import { assertMigrated, migrate } from './migrate';

/** Provides TypeORM's `DataSource`, connected to a schema that is up to date. */
@Module({})
export class DatabaseModule implements OnApplicationShutdown {
  constructor(
    private readonly database: DataSource,
    readiness: Readiness,
  ) {
    // A demoted server fails this too, since the pool lends no connection to one.
    readiness.require('postgresql', () => database.query('SELECT 1'));
  }

  static for(storage: Storage): DynamicModule {
    const useFactory = async (environment: Environment, log: Log): Promise<DataSource> => {
      if (environment.flag('ASSENT_MIGRATE_ON_START', true)) await migrate(storage, environment, log);
      const database = await connectDatabase(storage, environment, log, { primaryOnly: true });
      await assertMigrated(database, storage);
      return database;
    };
    return {
      module: DatabaseModule,
      global: true,
      providers: [{ provide: DataSource, inject: [Environment, Log], useFactory }],
      exports: [DataSource],
    };
  }

  async onApplicationShutdown(): Promise<void> {
    await this.database.destroy();
  }
}
