import { spawn } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { freePort } from '@assent/embedded';
import { PACKAGE_ROOT, ASSENT_BIN, Api, Stack, removeFolder, temporaryFolder, waitFor } from '@assent/test-stack';
import { stoppedAfterTest } from './support';
import { blocks, read } from './support/pages';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(PACKAGE_ROOT, 'docs'), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

test('the commands of the quick start and of the links page do what they say', async () => {
  const cwd = temporaryFolder();
  stoppedAfterTest({ stop: () => removeFolder(cwd) });
  const { endpoints, credentials } = stoppedAfterTest(await Stack.start({ dataDir: join(cwd, '.assent') }));
  const script = [...blocks('guides/quick-start.md', 'sh'), ...blocks('reference/links.md', 'sh')]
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

test('every setting that a service reads is documented, and no other', () => {
  const sources = ['apps', 'libs'].flatMap((folder) =>
    readdirSync(join(PACKAGE_ROOT, 'dist', folder), { recursive: true })
      .filter((name) => name.endsWith('.js'))
      .map((name) => read(`dist/${folder}/${name}`)),
  );
  const namesIn = (text, pattern) => [...new Set(text.match(pattern))].sort();
  expect(namesIn(read('docs/running/settings.md'), /ASSENT_[A-Z_]+/g)).toEqual(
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
