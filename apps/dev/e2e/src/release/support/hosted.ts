import { type ConnectOptions, connectDatabase } from '@assent/database';
import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import { Api, Stack, type Variables, runSql } from '@assent/test-stack';
import { stoppedAtEnd } from './shell';
import { behindPgBouncer } from './pgbouncer';

/** The two ways to reach a database, each giving the settings for it. */
export const ROUTES: [string, (url: string) => Promise<Variables>][] = [
  ['directly', (url) => Promise.resolve({ DATABASE_URL: url })],
  [
    'behind PgBouncer',
    async (url) => ({ DATABASE_URL: await behindPgBouncer(url), ASSENT_DATABASE_POOLER: 'transaction' }),
  ],
];

let databases = 0;

export async function newDatabase(serverUrl: string, options = '', defaults: object = {}): Promise<string> {
  const name = `hosted_${++databases}`;
  const changes = Object.entries(defaults).map(([key, value]) => `ALTER DATABASE ${name} SET ${key} = '${value}'`);
  await runSql(serverUrl, `CREATE DATABASE ${name} ${options}`, ...changes);
  return Object.assign(new URL(serverUrl), { pathname: name }).href;
}

export async function startAssent(env: Variables): Promise<{ stack: Stack; api: Api }> {
  const stack = stoppedAtEnd(await Stack.start({ env }));
  return { stack, api: await Api.logIn(stack.endpoints.url, stack.credentials) };
}

/** A pool as a service has one. */
export async function poolFor(variables: Variables, options?: ConnectOptions) {
  const environment = new Environment({ ASSENT_LOG_LEVEL: 'silent', ...variables });
  const storage = { schema: 'public', entities: [], migrations: [] };
  const database = await connectDatabase(storage, environment, createLog('test', environment), options);
  stoppedAtEnd({ stop: () => database.destroy() });
  return database;
}
