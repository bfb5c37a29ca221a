import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { type Api, Cluster, removeFolder, temporaryFolder } from '@assent/test-stack';
import { newOrganization, newReceiver, stoppedAfterTest } from '../support';

let cluster: Cluster;
let api: Api;
let folder: string;

beforeAll(async () => {
  cluster = await Cluster.start({ replicas: { 'webhook-dispatcher': 0 } });
  api = await newOrganization(cluster.endpoints);
  folder = temporaryFolder();
  const request =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key.pem -out cert.pem -subj /CN=localhost -addext subjectAltName=DNS:localhost';
  execFileSync('openssl', request.split(' '), { cwd: folder, stdio: 'ignore' });
});
afterAll(async () => {
  await cluster?.stop();
  removeFolder(folder);
});

const dispatcherWith = async (env: object) => stoppedAfterTest(await cluster.add('webhook-dispatcher', env));
const attempt = (webhook) => api.ok('POST', `/v1/webhooks/${webhook.id}/test`);

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  stoppedAfterTest({ stop: () => server.close() });
  return server.address().port;
}

const tlsReceiver = () =>
  listening(
    https.createServer(
      { key: readFileSync(join(folder, 'key.pem')), cert: readFileSync(join(folder, 'cert.pem')) },
      (_request, response) => response.end(),
    ),
  );

/** A proxy that tunnels to loopback only. */
async function proxy() {
  const tunnels = [];
  const server = http.createServer().on('connect', (request, client) => {
    tunnels.push([request.url, request.headers['proxy-authorization']]);
    const upstream = connect(Number(request.url.split(':').at(-1)), '127.0.0.1', () =>
      client.write('HTTP/1.1 200 OK\r\n\r\n'),
    );
    for (const socket of [client, upstream]) socket.on('error', () => {});
    client.pipe(upstream).pipe(client);
  });
  return { url: `http://assent:pw@127.0.0.1:${await listening(server)}`, tunnels };
}

test('unless it is listed, loopback is refused: on registration, and on the address connected to', async () => {
  const receiver = await newReceiver();
  const byName = receiver.url.replace('127.0.0.1', 'localhost');
  const permissive = await dispatcherWith({});
  const webhooks = [
    await api.addWebhook(receiver.url),
    await api.addWebhook(byName),
    await api.addWebhook(receiver.url, { oauth: { token_url: byName, client_id: 'c', client_secret: 's' } }),
  ];
  await permissive.stop();

  const strict = await dispatcherWith({ ASSENT_WEBHOOK_ALLOWED_NETWORKS: '' });
  expect((await api.send('POST', '/v1/webhooks', { url: receiver.url })).body.errors.url).toContain('loopback');
  for (const webhook of webhooks) expect((await attempt(webhook)).error).toContain('ASSENT_WEBHOOK_ALLOWED_NETWORKS');
  expect(receiver.requests).toEqual([]);
  await strict.stop();

  // The name passes on paper, since ::1 is listed. What it resolves to, and the receiver listens on, is not.
  await dispatcherWith({ ASSENT_WEBHOOK_ALLOWED_NETWORKS: '::1' });
  expect((await attempt(webhooks[1])).succeeded).toBe(false);
  expect(receiver.requests).toEqual([]);
});

test('a certificate that is not trusted fails the attempt', async () => {
  await dispatcherWith({});
  expect((await attempt(await api.addWebhook(`https://localhost:${await tlsReceiver()}/`))).error).toMatch(
    /self.signed/i,
  );
});

test('with an egress proxy, receivers and token servers are reached through it, at the address that was checked', async () => {
  const { url, tunnels } = await proxy();
  await dispatcherWith({ ASSENT_WEBHOOK_PROXY_URL: url, NODE_EXTRA_CA_CERTS: join(folder, 'cert.pem') });
  const tokens = await newReceiver((_request, response) => void response.end('{"access_token":"t"}'));
  const tlsPort = await tlsReceiver();

  const oauth = { token_url: tokens.url, client_id: 'c', client_secret: 's' };
  expect(await attempt(await api.addWebhook(`https://localhost:${tlsPort}/`, { oauth }))).toMatchObject({
    status: 200,
  });
  expect(tunnels).toEqual([tokens.port, tlsPort].map((port) => [`127.0.0.1:${port}`, `Basic ${btoa('assent:pw')}`]));
  expect((await attempt(await api.addWebhook(`https://127.0.0.1:${tlsPort}/`))).error).toContain(
    'ERR_TLS_CERT_ALTNAME_INVALID',
  );
});
