import { createPublicKey } from 'node:crypto';
import { join } from 'node:path';
import { freePort } from '@assent/embedded';
import { type Api, AssentProcess, send, waitFor } from '@assent/test-stack';
import jwt from 'jsonwebtoken';
import { deliveries, newOrganization, newReceiver, stoppedAfterTest, times } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const CLIENT = { client_id: 'crm client', client_secret: 'p:a+ss/é&', scope: 'consents write' };

function subscribe(url: string, tokenUrl: string) {
  return api.addWebhook(url, {
    event_types: ['event.created'],
    retry_schedule_seconds: [],
    oauth: { ...CLIENT, token_url: tokenUrl },
  });
}

/** A token server that takes the credentials in one place only, and numbers its tokens. */
async function tokenServer(placement: 'header' | 'body', extra = {}) {
  const issued = [];
  const server = await newReceiver(({ headers, text }, response) => {
    const form = Object.fromEntries(new URLSearchParams(text));
    const basic = atob(headers.authorization?.slice(6) ?? '')
      .split(':')
      .map(decodeURIComponent);
    const [id, secret] = placement === 'header' ? basic : [form.client_id, form.client_secret];
    if (id !== CLIENT.client_id || secret !== CLIENT.client_secret || form.grant_type !== 'client_credentials')
      return 401;
    issued.push(`token-${issued.length + 1}`);
    response.end(JSON.stringify({ access_token: issued.at(-1), token_type: 'Bearer', ...extra }));
  });
  return { url: server.url, requests: server.requests, issued };
}

const tokensSeenBy = (receiver) => receiver.requests.map(({ headers }) => headers.authorization.replace('Bearer ', ''));

test('oauth2-mock-server issues a token with the scope, and the receiver gets it', async () => {
  const port = await freePort();
  const command = [process.execPath, join(__dirname, '../../../../../node_modules/.bin/oauth2-mock-server')];
  const server = stoppedAfterTest(new AssentProcess(['-a', '127.0.0.1', '-p', String(port)], { command }));
  const { keys } = await server.until(
    'it listened',
    async () => (await send('GET', `http://127.0.0.1:${port}/jwks`)).body,
  );

  const receiver = await newReceiver();
  await subscribe(receiver.url, `http://127.0.0.1:${port}/token`);
  await api.choose('u', { ads: false });
  await receiver.received(1);

  const publicKey = createPublicKey({ key: keys[0], format: 'jwk' }).export({ type: 'spki', format: 'pem' });
  expect(jwt.verify(tokensSeenBy(receiver)[0], publicKey)).toMatchObject({ scope: CLIENT.scope });
});

test.each([
  ['header', { expires_in: 3600 }],
  ['body', { expires_in: '3600' }],
  ['header', {}],
])('with credentials in the %s and %j, one token serves all deliveries', async (placement, extra) => {
  const [server, receiver] = [await tokenServer(placement, extra), await newReceiver()];
  const { id } = await subscribe(receiver.url, server.url);
  await api.ok('PATCH', `/v1/webhooks/${id}`, { paused: true });
  await times(40, (n) => api.choose(`u${n}`, { ads: false }));
  await deliveries(api, id, 'pending', 40);
  await api.ok('PATCH', `/v1/webhooks/${id}`, { paused: false });

  await receiver.received(40);
  expect(tokensSeenBy(receiver)).toEqual(Array(40).fill('token-1'));
  expect(server.requests).toHaveLength(placement === 'header' ? 1 : 2);
});

test('a token is renewed by its expiry, without a 401, where the credentials worked before', async () => {
  const [server, receiver] = [await tokenServer('body', { expires_in: '1' }), await newReceiver()];
  await subscribe(receiver.url, server.url);
  await api.choose('u', { ads: true });
  const [first] = await receiver.received(1);
  await waitFor('the token to be due', () => Date.now() > first.at + 900);
  await api.choose('u', { ads: false });

  await receiver.received(2);
  expect([tokensSeenBy(receiver), server.requests.length]).toEqual([['token-1', 'token-2'], 3]);
});

test('after a 401 the token is renewed once, for all deliveries, within the same attempt', async () => {
  const server = await tokenServer('header');
  const receiver = await newReceiver(({ headers }) => (headers.authorization === 'Bearer token-1' ? 401 : 200));
  const { id } = await subscribe(receiver.url, server.url);
  await times(20, (n) => api.choose(`u${n}`, { ads: false }));
  await deliveries(api, id, 'delivered', 20);
  expect(server.issued).toEqual(['token-1', 'token-2']);

  receiver.respond = () => 401;
  await api.choose('u', { ads: false });
  expect((await deliveries(api, id, 'dead', 1))[0].last_attempt.status).toBe(401);
  expect(server.issued).toHaveLength(3);
});

test.each([
  [
    400,
    JSON.stringify({ error: 'invalid_client', echo: CLIENT.client_secret }),
    'the server answered 400 (invalid_client)',
  ],
  [200, '<html>', 'the answer has no usable access_token'],
  [200, JSON.stringify({ access_token: 'a\r\nb: c' }), 'the answer has no usable access_token'],
])(
  'a token server that answers %p %p fails the attempt, and the receiver is not called',
  async (status, body, cause) => {
    const server = await newReceiver((_request, response) => void response.writeHead(status).end(body));
    const receiver = await newReceiver();
    const { id } = await subscribe(receiver.url, server.url);
    await api.choose('u', { ads: false });

    expect((await deliveries(api, id, 'dead', 1))[0].last_attempt).toMatchObject({
      error: `Could not get an OAuth token: ${cause}`,
      response: null,
    });
    expect(receiver.requests).toEqual([]);
  },
);
