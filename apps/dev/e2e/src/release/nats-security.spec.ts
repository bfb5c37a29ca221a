import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Bus } from '@assent/bus';
import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import { Api, Stack, type Variables, waitFor } from '@assent/test-stack';
import { Authority } from './support/authority';
import { addressOf, natsTls, startNatsNode } from './support/external-servers';
import { expectMainJob } from './support/main-job';
import { natsAccounts } from './support/nats-accounts';
import { folderWith, stoppedAtEnd } from './support/shell';

/** It would wait for an hour, so a refusal that comes at all was known to be final. */
async function connect(variables: Variables): Promise<Bus> {
  const environment = new Environment({
    ASSENT_LOG_LEVEL: 'silent',
    ASSENT_CONNECT_TIMEOUT_SECONDS: '3600',
    ...variables,
  });
  const bus = await Bus.connect('test', environment, createLog('test', environment));
  stoppedAtEnd({ stop: () => bus.close() });
  return bus;
}

const fileWith = (content: string): string => join(folderWith({ file: content }), 'file');

const { config, credentials } = natsAccounts();
let authority: Authority;
let server: Awaited<ReturnType<typeof startNatsNode>>;
let settings: Variables;

async function serverFor(altName: string, tls: object = {}) {
  return startNatsNode({ ...config, tls: { ...natsTls(await authority.issue(altName)), ...tls } });
}

beforeAll(async () => {
  authority = await Authority.create();
  server = await serverFor('IP:127.0.0.1');
  settings = {
    NATS_URL: `tls://${addressOf(server)}`,
    NATS_TLS_CA_FILE: authority.file,
    NATS_CREDS_FILE: fileWith(credentials),
  };
});

test('a service connects with TLS and a credentials file, and again after the server restarted', async () => {
  const bus = await connect(settings);
  expect(bus.connection.info).toMatchObject({ tls_required: true, auth_required: true });

  await server.stop();
  await waitFor('the loss to be noticed', () => !bus.isConnected);
  await server.start();
  await waitFor('a new connection', () => bus.isConnected);
});

test('a service shows its own certificate to a server that asks for one', async () => {
  const strict = await serverFor('IP:127.0.0.1', { verify: true, ca_file: authority.file });
  const toStrict = { ...settings, NATS_URL: `tls://${addressOf(strict)}` };
  await expect(connect({ ...toStrict, ASSENT_CONNECT_TIMEOUT_SECONDS: '0' })).rejects.toThrow('Cannot connect to NATS');

  const { certFile, keyFile } = await authority.issue('DNS:assent');
  const bus = await connect({ ...toStrict, NATS_TLS_CERT_FILE: certFile, NATS_TLS_KEY_FILE: keyFile });
  expect(bus.connection.info).toMatchObject({ tls_verify: true });
});

test('credentials, authority and certificate are all replaced with no restart, by way of broken files', async () => {
  const [next, nextAccounts] = [await Authority.create(), natsAccounts()];
  const tlsBy = async (issuer: Authority) => ({
    ...natsTls(await issuer.issue('IP:127.0.0.1')),
    verify: true,
    ca_file: issuer.file,
  });
  const serverConfig = { ...config, tls: await tlsBy(authority) };
  const node = await startNatsNode(serverConfig);
  const { certFile, keyFile } = await authority.issue('DNS:assent');
  const env = {
    NATS_URL: `tls://${addressOf(node)}`,
    NATS_CREDS_FILE: fileWith(credentials),
    NATS_TLS_CA_FILE: fileWith(authority.pem),
    NATS_TLS_CERT_FILE: certFile,
    NATS_TLS_KEY_FILE: keyFile,
  };
  const stack = stoppedAtEnd(await Stack.start({ env }));
  const api = await Api.logIn(stack.endpoints.url, stack.credentials);
  const readiness = (status: number) =>
    waitFor(`readiness to be ${status}`, async () => (await api.send('GET', '/health/ready')).status === status);

  await node.stop();
  await readiness(503);
  Object.assign(serverConfig, nextAccounts.config, { tls: await tlsBy(next) });
  rmSync(env.NATS_TLS_CA_FILE);
  writeFileSync(env.NATS_CREDS_FILE, nextAccounts.credentials.slice(0, 100));
  await node.start();
  await waitFor('a failed handshake', () => readFileSync(node.logFile, 'utf8').includes('TLS handshake error'));

  const issued = await next.issue('DNS:assent');
  copyFileSync(issued.certFile, certFile);
  copyFileSync(issued.keyFile, keyFile);
  copyFileSync(next.file, env.NATS_TLS_CA_FILE);
  await waitFor('the warning', () =>
    /credentials that were read before/.test(stack.process.stdout + stack.process.stderr),
  );
  writeFileSync(env.NATS_CREDS_FILE, nextAccounts.credentials);
  await readiness(200);
  await waitFor('every service', async () => (await api.createLink('a', { a: true })) && api.ok('GET', '/v1/webhooks'));
  await expectMainJob(api);
});

describe('a service gives up at once, and says why,', () => {
  const cases: [string, () => Variables | Promise<Variables>, RegExp][] = [
    ['without credentials', () => ({ NATS_CREDS_FILE: undefined }), /Authorization/],
    ["with another operator's", () => ({ NATS_CREDS_FILE: fileWith(natsAccounts().credentials) }), /Authorization/],
    ['with a file that holds none', () => ({ NATS_CREDS_FILE: fileWith('hello') }), /NATS_CREDS_FILE/],
    ['with an empty file', () => ({ NATS_TLS_CA_FILE: fileWith('') }), /NATS_TLS_CA_FILE .* empty/],
    ['with a missing file', () => ({ NATS_CREDS_FILE: join(folderWith(), 'a') }), /NATS_CREDS_FILE .* cannot be read/],
    ['with a certificate and no key', () => ({ NATS_TLS_CERT_FILE: authority.file }), /NATS_TLS_KEY_FILE/],
    ['on a certificate of an unknown authority', () => ({ NATS_TLS_CA_FILE: undefined }), /certificate/],
    [
      // The client itself checks every server that is named by an address against "localhost".
      'on a certificate for another host',
      async () => ({ NATS_URL: `tls://${addressOf(await serverFor('DNS:localhost'))}` }),
      /does not match/,
    ],
    [
      'on a server without TLS',
      async () => ({ NATS_URL: `tls://${addressOf(await startNatsNode(config))}` }),
      /does not offer TLS/,
    ],
  ];
  test.each(cases)('%s', async (_title, change, reason) => {
    const outcome = connect({ ...settings, ...(await change()) }).then(() => 'connected', String);
    expect(await outcome).toMatch(reason);
  });
});
