import { execSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { portProblem } from '@assent/embedded';
import { Api, Stack, removeFolder, runAssent, send, temporaryFolder, waitFor } from '@assent/test-stack';
import { newOrganization, shared, sql, stoppedAfterTest } from '../support';

let parent: string;
let dataDir: string;

beforeAll(() => {
  // Closed to other users, like /root, and with characters that a shell or a configuration file would trip over.
  parent = temporaryFolder();
  chmodSync(parent, 0o700);
  dataDir = join(parent, "it's my dätä $HOME & co");
});
afterAll(() => removeFolder(parent));

const start = async () => stoppedAfterTest(await Stack.start({ dataDir }));
const logIn = (stack: Stack) => Api.logIn(stack.endpoints.url, stack.credentials);
const pidOf = (name: string) => Number(readFileSync(join(dataDir, `${name}.pid`), 'utf8'));
const portsOf = ({ endpoints }: Stack) => Object.values(endpoints).map((url) => Number(new URL(url).port));
const busyPorts = async (stack: Stack) =>
  (await Promise.all(portsOf(stack).map((port) => portProblem(port)))).filter(Boolean);

test('the first start prints a login that works, Ctrl-C stops everything, and the data is there next time', async () => {
  const first = await start();
  const command = /^ {2}(node -p[^]*@-)$/m.exec(first.process.stdout)[1];
  expect(JSON.parse(execSync(command, { encoding: 'utf8' }))).toHaveProperty('access_token');
  expect(first.process.stdout).not.toContain(first.credentials.api_secret);
  expect(Object.keys(first.credentials)).toEqual(['organization_id', 'public_key', 'api_key', 'api_secret']);
  expect(['credentials.json', 'keys.json'].map((name) => statSync(join(dataDir, name)).mode & 0o777)).toEqual([
    0o600, 0o600,
  ]);

  const api = await logIn(first);
  await api.choose('kept', { ads: false });
  const link = await api.createLink('kept', { mail: false });
  expect(await first.stop('SIGINT')).toBe(0);
  expect(await busyPorts(first)).toEqual([]);

  const second = await start();
  await send('GET', second.endpoints.url + new URL(link.url).pathname);
  expect(await api.with({ url: second.endpoints.url }).choicesOf('kept')).toEqual({ ads: false, mail: false });
});

test('after kill -9 nothing stays behind, and the next start has what was acknowledged', async () => {
  const first = await start();
  await (await logIn(first)).choose('killed', { ads: false });
  await first.stop('SIGKILL');
  await waitFor('the embedded servers to stop', async () => (await busyPorts(first)).length === 0);

  const second = await start();
  await (await logIn(second)).choose('killed', { mail: false });
  for (const pid of [pidOf('postgresql'), pidOf('nats'), second.process.pid]) process.kill(pid, 'SIGKILL');
  await second.process.exited;

  expect(await (await logIn(await start())).choicesOf('killed')).toEqual({ ads: false, mail: false });
});

test('an embedded server that dies is restarted, and a second start on the folder is refused', async () => {
  const stack = await start();
  const api = await logIn(stack);
  process.kill(pidOf('postgresql'), 'SIGKILL');
  await waitFor('the restart', () => stack.process.stderr.includes('PostgreSQL stopped unexpectedly'));
  await waitFor('a write to succeed', () => api.choose('again', { ads: false }));

  const { code, stderr } = await runAssent(['start', '--port', '0', '--data-dir', dataDir]);
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^assent: The data folder .* is in use by another Assent\..*\n$/),
  ]);
});

test.each([
  [
    'a port that is taken',
    () => ['--port', new URL(shared.url).port],
    /^assent: Port \d+ is already in use\. .*--port\.\n$/,
  ],
  ['a port that is no number', () => ['--port', 'http'], /must be a whole number/],
  [
    'a folder that cannot be made',
    () => ['--data-dir', join(__filename, 'data')],
    /^assent: Cannot use the data folder/,
  ],
])('%s gets a plain message', async (_name, args, message) => {
  const folder = join(parent, 'other');
  mkdirSync(folder, { recursive: true });
  const { code, stderr } = await runAssent(['start', '--data-dir', folder, ...args()]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(message)]);
});

describe('commands for a database of your own', () => {
  const env = { DATABASE_URL: shared.DATABASE_URL };
  const json = async (...args: string[]) => JSON.parse((await runAssent(args, { env })).stdout);

  test('org create, list and key', async () => {
    const credentials = await json('org', 'create', 'Acme', '--id', 'acme', '--public-key', 'pub-acme');
    expect(credentials).toMatchObject({ organization_id: 'acme', public_key: 'pub-acme' });
    expect((await Api.logIn(shared.url, credentials)).token).toBeTruthy();
    expect(await json('org', 'list')).toContainEqual(expect.objectContaining({ id: 'acme', name: 'Acme' }));
    expect((await Api.logIn(shared.url, await json('org', 'key', 'acme'))).organizationId).toBe('acme');
    expect((await runAssent(['org', 'create', 'Again', '--id', 'acme'], { env })).stderr).toContain('already exists');
  });

  test('an empty database is refused until it is migrated', async () => {
    const name = `empty_${(await newOrganization()).organizationId.slice(0, 8)}`;
    await sql(`CREATE DATABASE ${name}`);
    const empty = { env: { DATABASE_URL: shared.DATABASE_URL.replace(/postgres$/, name) } };

    expect((await runAssent(['org', 'list'], empty)).stderr).toContain('Run: assent migrate');
    expect((await runAssent(['migrate'], empty)).stdout).toMatch(/consents: ran .*\nwebhooks: ran /);
    expect((await runAssent(['migrate'], empty)).stdout).toBe('consents: up to date\nwebhooks: up to date\n');
    expect((await runAssent(['org', 'list'], empty)).stdout).toBe('[]\n');
  });
});
