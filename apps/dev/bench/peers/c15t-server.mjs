// The peer as its documentation sets it up for PostgreSQL, plus the index that its reads need.
import { c15tInstance } from '@c15t/backend';
import { kyselyAdapter } from '@c15t/backend/db/adapters/kysely';
import { migrator } from '@c15t/backend/db/migrator';
import { DB } from '@c15t/backend/db/schema';
import { serve } from '@hono/node-server';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';

// As many connections as Assent's consents service has.
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, max: 10 });
const adapter = kyselyAdapter({ db: new Kysely({ dialect: new PostgresDialect({ pool }) }), provider: 'postgresql' });

const migration = await migrator({ db: DB.client(adapter), schema: 'latest' });
await migration.execute();
await pool.query('CREATE INDEX ON consent ("subjectId")');

const { handler } = c15tInstance({
  appName: 'bench',
  basePath: '/',
  trustedOrigins: ['example.com'],
  adapter,
  logger: { level: 'error' },
});
serve({ fetch: handler, hostname: '127.0.0.1', port: Number(process.env.PORT) }, () => console.log('listening'));
