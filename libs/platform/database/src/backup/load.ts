import { pipeline } from 'node:stream/promises';
import { SetupError } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';
import type { Client } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Storage } from '../data-source';
import { migrate } from '../migrate';
import { type Contents, FORMAT, beginOnOwnConnection, migrationsOf, tablesOf } from './contents';
import { framesIn, notABackup } from './frames';

/** A backup that is being read. It holds rows alone: the tables come from the migrations that had run when it was taken. */
export class Backup {
  private constructor(
    readonly contents: Contents,
    private readonly frames: AsyncGenerator<Buffer>,
  ) {}

  /** `pieces` are those of the file, unpacked. */
  static async open(pieces: AsyncIterable<Buffer>): Promise<Backup> {
    const frames = framesIn(pieces);
    const first = await frames.next();
    if (first.done || !first.value.toString('latin1', 0, 100).startsWith(`{"format":"${FORMAT}"`)) throw notABackup();
    return new Backup(JSON.parse(first.value.toString()) as Contents, frames);
  }

  /** Loads all of it or nothing. It needs no right beyond those of the services' own role. `occupied` is a table that must be empty. */
  async load(environment: Environment, storages: Storage[], occupied: string, log: Log): Promise<void> {
    const asOfBackup = storages.map((storage) => this.asOfBackup(storage));
    await this.assertRoom(environment, storages, occupied);
    for (const storage of asOfBackup) await migrate(storage, environment, log);

    const client = await beginOnOwnConnection(environment, 'ISOLATION LEVEL READ COMMITTED');
    try {
      const tables = await tablesOf(
        client,
        storages.map(({ schema }) => schema),
      );
      const triggers = (state: string): string =>
        tables.map(({ name }) => `ALTER TABLE ${name} ${state} TRIGGER USER;`).join('');
      // Migrations leave first rows, and triggers would note every row as new.
      await client.query(`TRUNCATE ${tables.map(({ name }) => name).join()}; ${triggers('DISABLE')}`);
      for (const { name } of this.contents.tables) {
        const table = tables.find((other) => other.name === name);
        if (!table) throw new SetupError(`The backup has a table that Assent did not make: ${name}.`);
        await this.loadTable(client, name, table.columns);
      }
      // Only at its end does gzip check the whole.
      if (!(await this.frames.next()).done) throw notABackup();
      for (const { name, value } of this.contents.sequences) await client.query('SELECT setval($1, $2)', [name, value]);
      await client.query(
        `SET CONSTRAINTS ALL IMMEDIATE; ${triggers('ENABLE')} SET LOCAL synchronous_commit = on; COMMIT`,
      );
      await client.query(`ANALYZE ${tables.map(({ name }) => name).join()}`);
    } finally {
      await client.end();
    }
  }

  private async loadTable(client: Client, name: string, known: string): Promise<void> {
    // Migrations that ran in another order leave the columns in another.
    const columns = this.contents.tables.find((table) => table.name === name)?.columns.split(', ') ?? [];
    if (columns.some((column) => !known.split(', ').includes(column)))
      throw new SetupError(`The backup has a column that Assent did not make, in ${name}.`);
    const { frames } = this;
    async function* rows(): AsyncGenerator<Buffer> {
      for (;;) {
        const next = await frames.next();
        if (next.done) throw notABackup();
        if (next.value.length === 0) return;
        yield next.value;
      }
    }
    await pipeline(rows, client.query(copyFrom(`COPY ${name} (${columns.join()}) FROM STDIN`)));
  }

  private asOfBackup(storage: Storage): Storage {
    const names = this.contents.migrations[storage.schema] ?? [];
    const migrations = storage.migrations.filter(({ name }) => names.includes(name));
    if (migrations.length < names.length)
      throw new SetupError('A newer Assent made this backup. Restore it with that one.');
    return { ...storage, migrations };
  }

  private async assertRoom(environment: Environment, storages: Storage[], occupied: string): Promise<void> {
    const client = await beginOnOwnConnection(environment, 'ISOLATION LEVEL READ COMMITTED');
    try {
      for (const { schema } of storages) {
        const ran = await migrationsOf(client, schema);
        const isOccupied =
          ran.length > 0 &&
          occupied.startsWith(`${schema}.`) &&
          (await client.query(`SELECT FROM ${occupied} LIMIT 1`)).rowCount;
        if (isOccupied)
          throw new SetupError('The database is not empty, and a restore overwrites nothing. Restore into a new one.');
        if (ran.some((name) => !this.contents.migrations[schema]?.includes(name)))
          throw new SetupError(
            'The database has been migrated past this backup. Restore into one that Assent has not run on.',
          );
      }
    } finally {
      await client.end();
    }
  }
}
