import type { Api } from '@assent/test-stack';
import { deliveries, newOrganization, newReceiver, sql, times } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const ONCE = { event_types: ['event.created'], retry_schedule_seconds: [] };
const KEY = 'k3y/with+signs=';
const attempt = ({ id }) => api.ok('POST', `/v1/webhooks/${id}/test`);
const patch = ({ id }, body) => api.send('PATCH', `/v1/webhooks/${id}`, body);

/** Numbers its tokens. `refuse` gives a status and an error code for a request that it does not like. */
async function tokenServer(refuse = (_form, _headers) => undefined) {
  const issued = [];
  const server = await newReceiver(({ headers, text }, response) => {
    const [status, error] = refuse(Object.fromEntries(new URLSearchParams(text)), headers) ?? [200];
    if (headers['content-type'] !== 'application/x-www-form-urlencoded') return 415;
    if (!error) issued.push(`token-${issued.length + 1}`);
    response.writeHead(status).end(JSON.stringify(error ? { error } : { access_token: issued.at(-1) }));
  });
  return { issued, requests: server.requests, oauth: { token_url: server.url, client_id: 'crm', client_secret: KEY } };
}

describe('a token server that wants an audience', () => {
  const wantsAudience = ({ audience }) => (audience?.startsWith('https://') ? undefined : [403, 'access_denied']);

  test('gets it from oauth.params, and gives each audience its own token', async () => {
    const [{ oauth, requests }, receiver] = [await tokenServer(wantsAudience), await newReceiver()];
    const webhook = await api.addWebhook(receiver.url, { ...ONCE, oauth });
    expect((await attempt(webhook)).error).toContain('403 (access_denied)');

    const params = { audience: 'https://crm.test/?a=1&b=é', account_id: 42 };
    const { body: changed } = await patch(webhook, { oauth: { ...webhook.oauth, params } });
    expect(changed.oauth.params).toEqual({ ...params, account_id: '42' });
    await api.choose('u', { ads: false });
    await deliveries(api, webhook.id, 'delivered', 1);
    expect(Object.fromEntries(new URLSearchParams(requests.at(-1).text))).toEqual({
      grant_type: 'client_credentials',
      ...changed.oauth.params,
    });

    await patch(webhook, { oauth: { ...webhook.oauth, params: { audience: 'https://other.test/' } } });
    await attempt(webhook);
    expect(receiver.requests.map(({ headers }) => headers.authorization)).toEqual(['Bearer token-1', 'Bearer token-2']);
  });

  test("is served through Didomi's marketplace request, with the other new fields", async () => {
    const { oauth } = await tokenServer(wantsAudience);
    const receiver = await newReceiver(({ headers }) => (headers['x-api-key'] === KEY ? 302 : 401));
    const properties = {
      url: receiver.url,
      oauth: { ...oauth, params: { audience: 'https://crm.test/' } },
      headers: { 'X-Api-Key': KEY },
      success_statuses: [302],
      recover: true,
    };
    const webhook = await api.ok('POST', '/v1/marketplace/integrations', { type_id: 'webhook-http', properties });
    expect([webhook.recover, JSON.stringify(webhook).includes(KEY)]).toEqual([true, false]);
    expect(await attempt(webhook)).toMatchObject({ succeeded: true, status: 302 });
  });
});

test('a token server that never decodes Basic gets it raw, and at once the next time', async () => {
  const raw = `Basic ${btoa(`crm:${KEY}`)}`;
  const server = await tokenServer((_form, headers) =>
    headers.authorization === raw ? undefined : [401, 'invalid_client'],
  );
  const receiver = await newReceiver(({ headers }) => (headers.authorization === 'Bearer token-1' ? 401 : 200));
  expect(await attempt(await api.addWebhook(receiver.url, { oauth: server.oauth }))).toMatchObject({ status: 200 });
  expect(server.requests.map(({ headers }) => headers.authorization === raw)).toEqual([false, false, true, true]);
});

describe('a receiver that answers 403', () => {
  test('to a stale token gets a new one with the retry, each time that one goes stale', async () => {
    const { oauth, issued } = await tokenServer();
    const receiver = await newReceiver();
    const { id } = await api.addWebhook(receiver.url, { ...ONCE, retry_schedule_seconds: [0.1], oauth });
    for (let round = 1; round <= 4; round++) {
      receiver.respond = ({ headers }) => (headers.authorization === `Bearer token-${round + 1}` ? 200 : 403);
      await times(10, (n) => api.choose(`u${n}`, { ads: round % 2 === 0 }));
      await deliveries(api, id, 'delivered', 10 * round);
      expect(issued).toHaveLength(round + 1);
    }
  });

  test.each([
    ['to everything', 403, 1],
    ['to some bodies', 403, 2],
    ['or 401, to everything', 401, 1],
  ])('%s causes no storm of token requests', async (_what, status, every) => {
    const { oauth, issued } = await tokenServer();
    const receiver = await newReceiver(({ body }) => (body.parameters.entity.metadata.n % every === 0 ? status : 200));
    const { id } = await api.addWebhook(receiver.url, { ...ONCE, oauth });
    const startedAt = Date.now();
    for (let n = 0; n < 20; n++) await api.choose('u', { ads: false }, { metadata: { n } });
    await deliveries(api, id, 'dead', 20 / every);
    expect(issued.length).toBeLessThanOrEqual(3 + (Date.now() - startedAt) / 5000);
  });
});

describe('headers', () => {
  const HEADERS = { 'X-Api-Key': KEY, Authorization: `Basic ${btoa('crm:hunter2')}` };

  test('reach the receiver, and are neither stored in the clear nor shown, even if it repeats them', async () => {
    const receiver = await newReceiver(({ headers }, response) => {
      response.end(`${headers['x-api-key']} and ${headers.authorization}`);
    });
    const webhook = await api.addWebhook(receiver.url, { ...ONCE, headers: HEADERS });
    await api.choose('u', { ads: false });

    const [delivery] = await deliveries(api, webhook.id, 'delivered', 1);
    expect(receiver.requests[0].headers).toMatchObject({ 'x-api-key': KEY, authorization: HEADERS.Authorization });
    expect(delivery.last_attempt.response).toBe('******** and ********');
    expect(webhook.headers).toEqual({ 'X-Api-Key': '********', Authorization: '********' });
    const [{ row }] = await sql('SELECT webhook::text AS row FROM webhooks.webhooks webhook WHERE id = $1', [
      webhook.id,
    ]);
    expect(row).not.toContain(KEY);
  });

  test('survive being read and sent back, and a rotation, and can be changed one at a time', async () => {
    const receiver = await newReceiver();
    const webhook = await api.addWebhook(receiver.url, { headers: HEADERS });
    const sent = async (change) => {
      expect((await patch(webhook, change)).status).toBe(200);
      await attempt(webhook);
      const { headers } = receiver.requests.at(-1);
      return [headers['x-api-key'], headers.authorization];
    };

    await api.ok('POST', `/v1/webhooks/${webhook.id}/rotate-secret`);
    expect(await sent(await api.ok('GET', `/v1/webhooks/${webhook.id}`))).toEqual(Object.values(HEADERS));
    expect(await sent({ url: `${receiver.url}/v2` })).toEqual(Object.values(HEADERS));
    expect(await sent({ headers: { 'x-api-key': '********', Authorization: 'new' } })).toEqual([KEY, 'new']);
    expect(await sent({ headers: { 'x-api-key': '********', Authorization: null } })).toEqual([KEY, undefined]);
    expect(await sent({ headers: null })).toEqual([undefined, undefined]);
  });

  test('do not follow the URL to another origin unless they are given again', async () => {
    const [first, second] = [await newReceiver(), await newReceiver()];
    const webhook = await api.addWebhook(first.url, { headers: { 'X-Api-Key': KEY } });
    for (const headers of [undefined, webhook.headers]) {
      const { body } = await patch(webhook, { url: second.url, headers });
      expect(body.errors['headers.X-Api-Key']).toContain('must be given again');
    }
    await patch(webhook, { url: second.url, headers: { 'X-Api-Key': 'another' } });
    await attempt(webhook);
    expect(second.requests[0].headers['x-api-key']).toBe('another');
  });

  test('may hold Authorization only without oauth, whichever comes first, and never go to the token server', async () => {
    const [{ oauth, requests }, { url }] = [await tokenServer(), await newReceiver()];
    const [basic, bearer] = [await api.addWebhook(url, { headers: HEADERS }), await api.addWebhook(url, { oauth })];
    for (const { body } of [await patch(basic, { oauth }), await patch(bearer, { headers: HEADERS })]) {
      expect(Object.keys(body.errors)).toEqual(['headers.Authorization']);
    }
    await patch(basic, { oauth, headers: { 'X-Api-Key': '********' } });
    expect((await attempt(basic)).succeeded).toBe(true);
    expect(requests[0].headers).not.toHaveProperty('x-api-key');
  });
});

test('a 302 counts only once it is listed, and is never followed', async () => {
  const elsewhere = await newReceiver();
  const script = await newReceiver(
    (_request, response) => void response.writeHead(302, { location: elsewhere.url }).end(),
  );
  const webhook = await api.addWebhook(script.url, ONCE);
  expect((await attempt(webhook)).succeeded).toBe(false);

  await patch(webhook, { success_statuses: [302] });
  await api.choose('u', { ads: false });
  expect((await deliveries(api, webhook.id, 'delivered', 1))[0].last_attempt.status).toBe(302);
  for (const [status, succeeded] of [
    [204, true],
    [301, false],
  ]) {
    script.respond = () => status;
    expect(await attempt(webhook)).toMatchObject({ status, succeeded });
  }
  expect(elsewhere.requests).toEqual([]);
});

test('the reason for a pause and the end of a wait are read-only, and resuming clears both', async () => {
  const webhook = await api.addWebhook((await newReceiver()).url, {
    paused_reason: 'mine',
    waiting_until: '2100-01-01',
  });
  expect(webhook).toMatchObject({ paused_reason: null, waiting_until: null, recover: false, success_statuses: [] });

  await sql(
    `UPDATE webhooks.webhooks SET paused = true, paused_reason = 'Gone', waiting_until = '2100-01-01Z' WHERE id = $1`,
    [webhook.id],
  );
  const read = await api.ok('GET', `/v1/webhooks/${webhook.id}`);
  expect((await patch(webhook, read)).body).toMatchObject({
    paused_reason: 'Gone',
    waiting_until: '2100-01-01T00:00:00.000Z',
  });
  expect((await patch(webhook, { ...read, paused: false })).body).toMatchObject({
    paused_reason: null,
    waiting_until: null,
  });
  expect((await patch(webhook, { paused: true })).body.paused_reason).toBeNull();
});

test.each([
  [{ headers: { 'Webhook-Signature': 'secret' } }, 'cannot be overridden'],
  [{ headers: { HOST: 'secret' } }, 'cannot be overridden'],
  [{ headers: { 'content-length': 'secret' } }, 'cannot be overridden'],
  [{ headers: { A: 'secret\r\nB: c' } }, 'line break'],
  [{ headers: { A: 'secret\n' } }, 'line break'],
  [{ headers: { 'A: secret': 'x' } }, 'must have names such as'],
  [{ headers: { 'A\n': 'secret' } }, 'must have names such as'],
  [{ headers: { A: 'secret€' } }, 'printable ASCII'],
  [{ headers: { A: 'secret', a: 'secret' } }, 'given twice'],
  [{ headers: { A: ' ' } }, 'must not be empty'],
  [{ headers: { A: ['secret'] } }, 'must be text'],
  [{ headers: { A: '********' } }, 'no stored value'],
  [{ headers: ['A: secret'] }, 'must be an object'],
  [{ params: { grant_type: 'password' } }, 'is always client_credentials'],
  [{ params: { client_id: 'secret' } }, 'is set by oauth.client_id'],
  [{ params: { audience: {} } }, 'must be text'],
  [{ success_statuses: [100] }, 'from 200 to 599'],
  [{ recover: 'true' }, 'true or false'],
])('%j is refused, without repeating a value', async ({ params, ...fields }, cause) => {
  const { url } = await newReceiver();
  const oauth = params && { token_url: url, client_id: 'c', client_secret: 's', params };
  const { status, body } = await api.send('POST', '/v1/webhooks', { url, oauth, ...fields });
  expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
  expect(JSON.stringify(body)).not.toContain('secret');
});
