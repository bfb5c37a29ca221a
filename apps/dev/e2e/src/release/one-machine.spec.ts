import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { freePort } from '@assent/embedded';
import { ASSENT_BIN, AssentProcess, PACKAGE_ROOT, Stack, waitFor } from '@assent/test-stack';
import { Authority } from './support/authority';
import { expectRedirectsLimited } from './support/main-job';
import { folderWith, hasProgram, run, stoppedAtEnd } from './support/shell';
import { logIn } from './upgrade/installation';

const shipped = (name: string) => readFileSync(join(PACKAGE_ROOT, 'deploy/one-machine', name), 'utf8');
const warningsOf = ({ process }: Stack) => process.stderr.match(/^Warning: .*/gm) ?? [];

(hasProgram('systemd-analyze') ? test : test.skip)('systemd finds no fault in the unit', () => {
  const unit = shipped('assent.service').replace(
    '/opt/assent/node_modules/.bin/assent',
    `${process.execPath} ${ASSENT_BIN}`,
  );
  const file = join(folderWith({ 'assent.service': unit }), 'assent.service');
  expect(spawnSync('systemd-analyze', ['verify', file], { encoding: 'utf8' })).toMatchObject({ status: 0, stderr: '' });
});

test('a public address with unsafe settings gets a warning for each', async () => {
  const stack = stoppedAtEnd(await Stack.start({ env: { ASSENT_TRUSTED_PROXIES: '127.0.0.1' } }));
  await waitFor('the warnings', () => warningsOf(stack).length >= 3);
  expect(warningsOf(stack)).toEqual(
    ['ASSENT_PUBLIC_URL is not set', 'Webhooks may reach', 'redirect to any site'].map((text) =>
      expect.stringContaining(text),
    ),
  );
  await stack.stop();
});

(hasProgram('caddy') ? test : test.skip)('behind Caddy, with the shipped settings, a link works over TLS', async () => {
  const [authority, port] = await Promise.all([Authority.create(), freePort()]);
  const { certFile, keyFile } = await authority.issue('IP:127.0.0.1');
  const origin = `https://127.0.0.1:${port}`;
  const stack = stoppedAtEnd(
    await Stack.start({ env: { ...parseEnv(shipped('assent.env')), ASSENT_PUBLIC_URL: origin } }),
  );
  const site = shipped('Caddyfile')
    .replace('consent.example.com {', `${origin} {\nbind 127.0.0.1\ntls ${certFile} ${keyFile}`)
    .replace('127.0.0.1:3000', new URL(stack.endpoints.url).host);
  const cwd = folderWith({ Caddyfile: `{\nadmin off\nauto_https off\n}\n${site}` });
  stoppedAtEnd(
    new AssentProcess(['run'], { command: ['caddy'], cwd, env: { XDG_CONFIG_HOME: cwd, XDG_DATA_HOME: cwd } }),
  );
  const curl = (url: string) =>
    run(['curl', '--silent', '--fail', '--include', '--noproxy', '*', '--cacert', authority.file, url]);
  await waitFor('the proxy', () => curl(`${origin}/health/ready`));

  const api = await logIn(stack);
  const { url } = await api.createLink('ana', { news: false }, { redirect_url: 'https://www.example.com/bye' });
  expect(url.startsWith(origin) && (await curl(url))).toMatch(/location: https:\/\/www\.example\.com\/bye/i);
  expect(await api.choicesOf('ana')).toEqual({ news: false });
  await expectRedirectsLimited(api);
  await expect(api.addWebhook(stack.endpoints.url)).rejects.toThrow('ASSENT_WEBHOOK_ALLOWED_NETWORKS');
  expect([await stack.stop('SIGTERM'), warningsOf(stack)]).toEqual([0, []]);
});
