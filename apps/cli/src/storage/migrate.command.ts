import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import type { Command } from 'commander';
import { allStorages } from '../services';

export async function migrateAll(environment: Environment): Promise<void> {
  const { migrate } = await import('@assent/database');
  for (const storage of await allStorages()) {
    const ran = await migrate(storage, environment, createLog('migrate', environment));
    console.log(`${storage.schema}: ${ran.length > 0 ? `ran ${ran.join(', ')}` : 'up to date'}`);
  }
}

export function addMigrateCommand(program: Command): void {
  program
    .command('migrate')
    .description('bring the database at DATABASE_URL up to date')
    .action(() => migrateAll(new Environment(process.env)));
}
