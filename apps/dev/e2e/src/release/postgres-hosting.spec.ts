import { renameSync, symlinkSync } from 'node:fs';
import { queryPrepared } from '@assent/database';
import { EmbeddedPostgres, freePort } from '@assent/embedded';
import { generateKey } from '@assent/keys';
import { type Variables, runAssent, runSql, waitFor } from '@assent/test-stack';
import { Authority } from './support/authority';
import { startManagedPostgres } from './support/external-servers';
import { ROUTES, newDatabase, poolFor, startAssent } from './support/hosted';
import { expectMainJob } from './support/main-job';
import { behindPgBouncer } from './support/pgbouncer';
import { folderWith, stoppedAtEnd } from './support/shell';

const ODD_DEFAULTS = {
  DateStyle: 'SQL, DMY',
  IntervalStyle: 'sql_standard',
  TimeZone: 'Asia/Kathmandu',
  default_transaction_isolation: 'serializable',
  synchronous_commit: 'off',
  bytea_output: 'escape',
  extra_float_digits: '-12',
  array_nulls: 'off',
  standard_conforming_strings: 'off',
  search_path: 'nowhere',
  lock_timeout: '1ms',
};

let serverFolder: string;
let server: EmbeddedPostgres;
beforeAll(async () => {
  serverFolder = folderWith();
  server = stoppedAtEnd(new EmbeddedPostgres(serverFolder, await freePort(), generateKey()));
  await server.start();
});

/** It would wait for an hour, so a refusal that comes at all was known to be final. */
async function refusalOf(env: Variables): Promise<string> {
  const { code, stderr } = await runAssent(['migrate'], { env: { ASSENT_CONNECT_TIMEOUT_SECONDS: '3600', ...env } });
  expect(code).toBe(1);
  return stderr;
}

describe.each(ROUTES)('%s, on a database with odd defaults', (_route, reach) => {
  let url: string;
  let env: Variables;
  beforeAll(async () => (env = await reach((url = await newDatabase(server.url, '', ODD_DEFAULTS)))));

  test('migrations, the main job, racing writes, dates and the commands all work', async () => {
    const migrations = await Promise.all([1, 2].map(() => runAssent(['migrate'], { env })));
    expect(migrations).toMatchObject([{ code: 0 }, { code: 0 }]);
    const { api, stack } = await startAssent(env);
    await expectMainJob(api);

    const purposes = Array.from({ length: 60 }, (_, n) => `purpose-${n}`);
    await Promise.all(purposes.map((purpose) => api.choose('busy', { [purpose]: true })));
    expect(Object.keys(await api.choicesOf('busy')).sort()).toEqual(purposes.sort());

    const created_at = '2021-03-04T23:30:00.123Z';
    const { id } = await api.choose('é\\😀', { newsletter: true }, { created_at });
    const query = `organization_user_id=${encodeURIComponent('é\\😀')}`;
    expect(await api.ok('GET', `/v1/consents/events/${id}?${query}`)).toMatchObject({ created_at });

    const exported = await runAssent(['export', '--organization', api.organizationId], { env });
    expect(exported.stdout).toContain(created_at);
    const other = JSON.parse((await runAssent(['org', 'create', 'Other'], { env })).stdout).organization_id;
    const file = `${folderWith({ 'events.jsonl': exported.stdout })}/events.jsonl`;
    expect(await runAssent(['import', file, '--organization', other], { env })).toMatchObject({ code: 0 });
    expect((await runAssent(['export', '--organization', other], { env })).stdout).toContain(created_at);
    await stack.stop();
  });

  test('lone queries and transactions get our settings, and no planner setting', async () => {
    const database = await poolFor(env);
    const names = ['transaction_isolation', 'synchronous_commit', 'statement_timeout', 'TimeZone', 'enable_seqscan'];
    const text = 'SELECT array_agg(current_setting(name)) AS found FROM unnest($1::text[]) name';
    const expected = [{ found: ['read committed', 'on', '30s', 'UTC', 'on'] }];
    await expect(database.query('SELECT 1 / 0')).rejects.toThrow('division by zero');
    expect(await database.query(text, [names])).toEqual(expected);
    expect(await database.transaction((transaction) => queryPrepared(transaction, text, [names]))).toEqual(expected);
    expect(await database.transaction('REPEATABLE READ', (own) => own.query('SHOW transaction_isolation'))).toEqual([
      { transaction_isolation: 'repeatable read' },
    ]);
    // The pooler's other clients share its sessions.
    expect(await runSql(env.DATABASE_URL ?? url, 'SHOW statement_timeout')).toEqual([{ statement_timeout: '0' }]);
  });
});

test('a plan that was made for an empty table does not outlast its filling', async () => {
  const database = await poolFor({ DATABASE_URL: await newDatabase(server.url) });
  await database.query('CREATE TABLE items (id int PRIMARY KEY) WITH (autovacuum_enabled = off); ANALYZE items');
  await database.query('INSERT INTO items VALUES (0); ANALYZE items');
  const scans = () =>
    database.transaction(async (transaction) => {
      const count = async () => (await transaction.query(`SELECT pg_stat_get_xact_numscans('items'::regclass) n`))[0].n;
      const before = await count();
      await queryPrepared(transaction, 'SELECT FROM items WHERE id = $1', [1]);
      return (await count()) - before;
    });
  for (let run = 0; run < 10; run++) expect(await scans()).toBe(1);

  await database.query('INSERT INTO items SELECT generate_series(1, 50000)');
  await waitFor('the index to be used', async () => (await scans()) === 0, 10_000);
});

const IGNORES_OPTIONS = { ignore_startup_parameters: 'extra_float_digits,options' };

test.each([
  ['refuses startup options', {}],
  ["ignores them, as CloudNativePG's does", { ...IGNORES_OPTIONS, server_round_robin: 0 }],
  ['ignores them, and hands out its sessions in turn', IGNORES_OPTIONS],
])('an undeclared pooler that %s stops the start, and the setting is named', async (_title, settings) => {
  const DATABASE_URL = await behindPgBouncer(server.url, settings);
  for (const sessions of [1, 2, 3]) {
    if (sessions > 1)
      await Promise.all(Array.from({ length: sessions }, () => runSql(DATABASE_URL, 'SELECT pg_sleep(0.1)')));
    expect(await refusalOf({ DATABASE_URL })).toContain('Set ASSENT_DATABASE_POOLER=transaction');
  }
});

test('a pooler in session mode needs no setting, and nor does a URL with options of its own', async () => {
  const url = await newDatabase(server.url);
  const pooled = await behindPgBouncer(url, { ...IGNORES_OPTIONS, pool_mode: 'session' });
  for (const DATABASE_URL of [pooled, `${url}?options=-c%20work_mem%3D8MB`])
    expect(await runAssent(['migrate'], { env: { DATABASE_URL } })).toMatchObject({ code: 0 });
});

test('on a full disk a write is refused and the gauge rises, while the service stays ready', async () => {
  const [DATABASE_URL, port] = [await newDatabase(server.url), await freePort()];
  const { api, stack } = await startAssent({ DATABASE_URL, ASSENT_OPS_PORT: String(port) });
  const ask = (path: string) => fetch(`http://127.0.0.1:${port}${path}`);
  const gauge = async () => /^assent_database_disk_full (\d)/m.exec(await (await ask('/metrics')).text())?.[1];
  const reopenFiles = `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity
    WHERE datname = current_database() AND pid <> pg_backend_pid()`;
  expect(await gauge()).toBe('0');

  // The empty table's file becomes the device on which every write finds no space.
  const [{ path }] = await runSql<{ path: string }>(
    DATABASE_URL,
    'CHECKPOINT',
    `SELECT pg_relation_filepath('consents.events') AS path`,
  );
  const file = `${serverFolder}/postgresql/${path}`;
  renameSync(file, `${file}.kept`);
  symlinkSync('/dev/full', file);
  await runSql(DATABASE_URL, reopenFiles);
  await waitFor('the gauge to rise', async () => {
    await expect(api.choose('u', { ads: false })).rejects.toThrow('503');
    return (await gauge()) === '1';
  });
  await waitFor('the service to be ready', async () => (await ask('/health/ready')).ok);

  renameSync(`${file}.kept`, file);
  await runSql(DATABASE_URL, reopenFiles);
  await waitFor('a write to succeed', () => api.choose('u', { ads: false }));
  await stack.stop();
});

test.each(['LATIN1', 'SQL_ASCII'])('a database in %s is refused', async (encoding) => {
  const DATABASE_URL = await newDatabase(server.url, `ENCODING '${encoding}' TEMPLATE template0`);
  expect(await refusalOf({ DATABASE_URL })).toContain(`encoding is ${encoding}, and Assent needs UTF-8`);
});

test('a role that may create nothing in the database is told what it needs, and works once it owns the schemas', async () => {
  const [url, password] = [await newDatabase(server.url), generateKey()];
  await runSql(url, `CREATE ROLE tenant LOGIN PASSWORD '${password}'`);
  const env = { DATABASE_URL: Object.assign(new URL(url), { username: 'tenant', password }).href };
  expect(await refusalOf(env)).toContain('CREATE SCHEMA consents AUTHORIZATION');

  await runSql(url, 'CREATE SCHEMA consents AUTHORIZATION tenant', 'CREATE SCHEMA webhooks AUTHORIZATION tenant');
  await expectMainJob((await startAssent(env)).api);
});

describe("a provider's URL", () => {
  let authority: Authority;
  let url: string;
  beforeAll(async () => {
    const password = generateKey();
    authority = await Authority.create();
    url = `postgres://app:${password}@${await startManagedPostgres(authority, password)}/assent`;
  });
  const byAddress = () => url.replace('localhost', '127.0.0.1');

  test.each<[string, () => string, string]>([
    ['sslmode=require', () => `${url}?sslmode=require`, 'sslmode=verify-full&sslrootcert='],
    ['sslmode=prefer', () => `${url}?sslmode=prefer`, 'sslmode=no-verify'],
    ['sslmode=prefer and no TLS at the server', () => `${server.url}?sslmode=prefer`, 'sslmode=disable'],
    ['no sslmode', () => url, 'add sslmode=verify-full'],
    ['sslrootcert=system', () => `${url}?sslmode=verify-full&sslrootcert=system`, 'Leave out sslrootcert=system'],
    [
      'another host name',
      () => `${byAddress()}?sslmode=verify-ca&sslrootcert=${authority.file}`,
      'uselibpqcompat=true',
    ],
  ])('with %s is refused, and the error says what to write', async (_title, given, advice) => {
    const refusal = await refusalOf({ DATABASE_URL: given() });
    expect(refusal).toContain(advice);
    expect(refusal).not.toContain(new URL(given()).password);
  });

  test('works in each of the advised forms', async () => {
    const authorityOnly = `${byAddress()}?uselibpqcompat=true&sslmode=verify-ca&sslrootcert=${authority.file}`;
    for (const DATABASE_URL of [`${url}?sslmode=no-verify`, authorityOnly]) {
      const database = await poolFor({ DATABASE_URL });
      expect(await database.query('SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()')).toEqual([{ ssl: true }]);
    }
    const { api } = await startAssent({ DATABASE_URL: `${url}?sslmode=verify-full&sslrootcert=${authority.file}` });
    await expectMainJob(api);
  });
});
