import { cpSync, existsSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT, Api, Stack } from '@assent/test-stack';
import { expectMainJob, expectPages } from './support/main-job';
import { folderWith, run, stoppedAtEnd, typeErrors } from './support/shell';

const INSTALL_TIMEOUT_MS = 600_000;

/** The working tree without what git ignores. Packing builds, which must not happen under other tests' feet. */
async function copyOfCheckout(): Promise<string> {
  const folder = folderWith();
  const files = (await run(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'])).split('\0');
  for (const file of files.filter((file) => file && existsSync(join(PACKAGE_ROOT, file)))) {
    cpSync(join(PACKAGE_ROOT, file), join(folder, file));
  }
  return folder;
}

async function tarball(): Promise<string> {
  const cwd = await copyOfCheckout();
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(cwd, 'node_modules'));
  await run(['npm', 'pack'], { cwd });
  return join(cwd, readdirSync(cwd).find((name) => name.endsWith('.tgz')) ?? '');
}

async function gitUrl(): Promise<string> {
  const cwd = await copyOfCheckout();
  const git = ['git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '--message=Test']]) await run([...git, ...args], { cwd });
  return `git+file://${cwd}`;
}

/** One program, compiled as CommonJS and as an ES module. The expected errors show that the types are not `any`. */
const PROGRAM = `
import { EncodingAlgorithm, decodeDCS, encodeDCS } from 'assent/dcs';
import { computeDigest, verifyDigest } from 'assent/digest';
import { createSyncClient } from 'assent/sync-client';

const claim = { algorithm: 'hmac-sha256', organizationUserId: 'crm-77' } as const;
const digest: string = computeDigest({ ...claim, secret: 'shared' });
const kinds = [encodeDCS, decodeDCS, EncodingAlgorithm, createSyncClient].map((value) => typeof value);
console.log(verifyDigest({ ...claim, digest }, { secret: 'shared' }), ...kinds);

export function misuse(): void {
  // @ts-expect-error
  computeDigest({ ...claim, secret: 1 });
  // @ts-expect-error
  decodeDCS(1);
  // @ts-expect-error
  createSyncClient(1);
}
`;

/** The description's own types, as any user would make them, and the client on top of them. */
const CLIENT_PROGRAM = `
import { createClient, verifyWebhook } from 'assent/client';
import createFetchClient from 'openapi-fetch';
import type { paths } from './api.cjs';

const [baseUrl = '', apiKey = '', apiSecret = '', id = ''] = (globalThis as any).process.argv.slice(2) as string[];
const assent = createClient({ baseUrl, apiKey, apiSecret });
const user = { organization_user_id: id };

async function main(): Promise<void> {
  await assent.events.create({ user, consents: { purposes: [{ id: 'ads', enabled: false }] } });
  for await (const { consents } of assent.users.list(user)) console.log(consents.purposes.map(({ enabled }) => enabled));
}
void main();

export async function types(): Promise<unknown> {
  const plain = createFetchClient<paths>({ baseUrl });
  const names: string[] | undefined = (await plain.GET('/v1/keys')).data?.data.map(({ name }) => name);
  // @ts-expect-error
  await plain.POST('/v1/consents/events', { body: { consents: { purposes: [{ id: 'ads', enabled: 'no' }] } } });
  // @ts-expect-error
  await plain.POST('/v1/webhooks', { body: { flatten: true } });
  // @ts-expect-error
  await assent.events.create({ user, consents: { purposes: [{ enabled: true }] } });
  // @ts-expect-error
  await assent.api.POST('/v1/keys', { body: { scopes: ['admin'] } });
  // @ts-expect-error
  assent.paginate('/v1/webhooks/{id}/deliveries');
  for await (const entry of assent.paginate('/v1/audit')) names?.push(entry.action);

  const message = verifyWebhook({ secret: '', headers: {}, body: '' });
  // @ts-expect-error
  void message.parameters.new_entity;
  return message.type === 'user.updated' && message.parameters.new_entity.consents.vendors.disabled.length;
}
`;

async function projectWith(source: string): Promise<string> {
  const cwd = folderWith({ 'package.json': '{ "private": true }' });
  await run(['npm', 'install', source], { cwd });
  return cwd;
}

async function expectClient(cwd: string, { endpoints: { url }, credentials }: Stack): Promise<void> {
  const generator = join(PACKAGE_ROOT, 'node_modules/.bin/openapi-typescript');
  await run([generator, `${url}/openapi.json`, '--output', 'api.d.cts'], { cwd });
  const sources = ['client.cts', 'client.mts'];
  for (const name of sources) writeFileSync(join(cwd, name), CLIENT_PROGRAM);
  expect(await typeErrors(cwd, sources, '--noEmit', 'false')).toBe('');

  for (const program of ['client.cjs', 'client.mjs']) {
    const command = [process.execPath, program, url, credentials.api_key, credentials.api_secret, program];
    expect(await run(command, { cwd })).toBe('[ false ]\n');
  }
}

let projects: string[];
beforeAll(async () => {
  projects = await Promise.all([tarball().then(projectWith), gitUrl().then(projectWith)]);
}, INSTALL_TIMEOUT_MS);

describe.each([
  ['the tarball of `npm pack`', 0],
  ['a git URL', 1],
])('installed from %s', (_title, index) => {
  let cwd: string;
  beforeAll(() => {
    cwd = projects[index] as string;
  });

  test('`assent start` runs the main job, serves its pages, and answers the client', async () => {
    const stack = stoppedAtEnd(await Stack.start({ command: [join(cwd, 'node_modules/.bin/assent')], cwd }));
    await expectMainJob(await Api.logIn(stack.endpoints.url, stack.credentials));
    await expectPages(stack.endpoints.url);
    if (index === 0) await expectClient(cwd, stack);
    expect(await stack.stop()).toBe(0);
  });

  test('it has the files to deploy it, the manual and the changelog, and says its version', async () => {
    const shipped = (await run(['git', 'ls-files', 'deploy', 'docs', 'CHANGELOG.md'])).trim().split('\n');
    expect(shipped.filter((file) => !existsSync(join(cwd, 'node_modules/assent', file)))).toEqual([]);
    const { version } = JSON.parse(readFileSync(join(PACKAGE_ROOT, 'package.json'), 'utf8'));
    expect(await run([join(cwd, 'node_modules/.bin/assent'), '--version'])).toContain(version);
  });

  test('the libraries load by require and by import, with their types', async () => {
    const sources = ['required.cts', 'imported.mts'];
    for (const name of sources) writeFileSync(join(cwd, name), PROGRAM);
    expect(await typeErrors(cwd, sources, '--noEmit', 'false')).toBe('');

    for (const program of ['required.cjs', 'imported.mjs']) {
      expect(await run([process.execPath, program], { cwd })).toBe('valid function function object function\n');
    }
  });
});
