import { SetupError } from '@assent/errors';
import type { Environment } from '@assent/settings';
import { to as copyTo } from 'pg-copy-streams';
import { type Contents, FORMAT, beginOnOwnConnection, migrationsOf, tablesOf } from './contents';
import { framed } from './frames';

/** The frames of a backup: all the schemas as of one moment. Writes go on meanwhile. */
export async function* dump(
  environment: Environment,
  schemas: string[],
  { attached, onBegun }: Pick<Contents, 'attached'> & { onBegun: (contents: Contents) => void },
): AsyncGenerator<Buffer> {
  const client = await beginOnOwnConnection(environment, 'ISOLATION LEVEL REPEATABLE READ READ ONLY');
  try {
    const { rows: clock } = await client.query<{ now: Date }>('SELECT now()');
    const migrations: Contents['migrations'] = {};
    for (const schema of schemas) migrations[schema] = await migrationsOf(client, schema);
    if (Object.values(migrations).flat().length === 0)
      throw new SetupError('The database at DATABASE_URL holds no Assent.');
    const tables = await tablesOf(client, schemas);
    // A migration now waits for the backup, instead of changing a table under it.
    await client.query(`LOCK ${tables.map(({ name }) => name).join()} IN ACCESS SHARE MODE`);
    const { rows: sequences } = await client.query<Contents['sequences'][number]>(
      `SELECT format('%I.%I', schemaname, sequencename) AS name, last_value::text AS value FROM pg_sequences
       WHERE schemaname = ANY($1) AND last_value IS NOT NULL AND sequencename <> 'migrations_id_seq'`,
      [schemas],
    );

    const contents: Contents = {
      format: FORMAT,
      taken_at: (clock[0]?.now as Date).toISOString(),
      migrations,
      tables,
      sequences,
      attached,
    };
    onBegun(contents);
    yield framed(Buffer.from(JSON.stringify(contents)));
    for (const { name, columns } of tables) {
      for await (const piece of client.query(copyTo(`COPY ${name} (${columns}) TO STDOUT`)) as AsyncIterable<Buffer>)
        if (piece.length > 0) yield framed(piece);
      yield framed(Buffer.alloc(0));
    }
  } finally {
    await client.end();
  }
}
