import { spawn } from 'node:child_process';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { freePort } from '@assent/embedded';
import { PACKAGE_ROOT } from '@assent/startup';
import {
  ASSENT_BIN,
  Api,
  AssentProcess,
  Stack,
  removeFolder,
  send,
  temporaryFolder,
  waitFor,
} from '@assent/test-stack';
import { newOrganization, stoppedAfterTest } from './support';

const read = (path: string) => readFileSync(join(PACKAGE_ROOT, path), 'utf8');
const blocks = (page: string, language: string) =>
  [...read(`docs/${page}`).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, code]) => code);
const PAGES = [
  'README.md',
  ...readdirSync(join(PACKAGE_ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test('the commands of the quick start and of the links page do what they say', async () => {
  const cwd = temporaryFolder();
  stoppedAfterTest({ stop: () => removeFolder(cwd) });
  const { endpoints, credentials } = stoppedAfterTest(await Stack.start({ dataDir: join(cwd, '.assent') }));
  const script = [...blocks('quick-start.md', 'sh'), ...blocks('links.md', 'sh')]
    .join('\n')
    .replace('http://127.0.0.1:3000', endpoints.url)
    .replaceAll(/\b4000\b/g, String(await freePort()))
    .replace('npx assent', `node '${ASSENT_BIN}'`);

  // The shell stays until its input closes, so that the receiver has time to hear everything.
  const shell = spawn(
    'bash',
    ['-euo', 'pipefail', '-c', `trap 'kill $RECEIVER' EXIT\n${script}\necho finished; read`],
    { cwd },
  );
  stoppedAfterTest({ stop: () => shell.stdin.end() });
  let output = '';
  for (const stream of [shell.stdout, shell.stderr]) stream.on('data', (text) => (output += text));
  const heard = () => output.match(/(?<=CRM got )\S+/g) ?? [];
  await waitFor(
    'the commands to finish',
    () => shell.exitCode !== null || (output.includes('finished') && heard().length === 6),
  );

  expect(output).toContain("[ { id: 'newsletter', enabled: false } ]");
  expect(heard().sort()).toEqual([...Array(3).fill('event.created'), 'user.created', 'user.created', 'user.updated']);
  expect(await (await Api.logIn(endpoints.url, credentials)).choicesOf('crm-78')).toEqual({ newsletter: false });
});

test('the receiver on the webhooks page applies signed changes, and refuses others', async () => {
  const api = await newOrganization();
  const url = `http://127.0.0.1:${await freePort()}`;
  const { signing_secret } = await api.addWebhook(url);
  const command = [process.execPath, '--input-type=module', '-e', blocks('webhooks.md', 'js')[0]];
  const env = { PORT: new URL(url).port, SIGNING_SECRET: signing_secret };
  const receiver = stoppedAfterTest(new AssentProcess([], { command, env, cwd: PACKAGE_ROOT }));
  expect(await receiver.until('it listened', async () => (await send('POST', url, {})).status)).toBe(401);

  await api.choose('crm-77', { ads: true });
  await api.choose('crm-77', { ads: false });
  await receiver.until('both changes', () => receiver.stdout.includes('false'));
  expect(receiver.stdout).toBe('crm-77 [{"id":"ads","enabled":true}]\ncrm-77 [{"id":"ads","enabled":false}]\n');
});

test('every setting that a service reads is documented, and no other', () => {
  const sources = ['apps', 'libs'].flatMap((folder) =>
    readdirSync(join(PACKAGE_ROOT, 'dist', folder), { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => read(`dist/${folder}/${name}`)),
  );
  const namesIn = (text, pattern) => [...new Set(text.match(pattern))].sort();
  expect(namesIn(read('docs/settings.md'), /ASSENT_[A-Z_]+/g)).toEqual(
    namesIn(sources.join(), /(?<=environment(\.\w+\(|, )')ASSENT_[A-Z_]+/g),
  );
});

test('every link between pages leads somewhere', () => {
  const anchorsOf = (page) =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      const leads = existsSync(join(PACKAGE_ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return leads ? [] : [`${page}: ${link}`];
    }),
  );
  expect(broken).toEqual([]);
});
