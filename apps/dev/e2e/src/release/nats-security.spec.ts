import { join } from 'node:path';
import { Bus } from '@assent/bus';
import { createLog } from '@assent/logging';
import { Environment } from '@assent/settings';
import { type Variables, waitFor } from '@assent/test-stack';
import { Authority } from './support/authority';
import { addressOf, natsTls, startNatsNode } from './support/external-servers';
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
