import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { AssentApiError, createClient, verifyWebhook } from '@assent/client';
import { PACKAGE_ROOT, type Api, Brevo, eventWith, runAssent, send } from '@assent/test-stack';
import { Webhook } from 'standardwebhooks';
import { eventsPath, newOrganization, newReceiver, stoppedAfterTest, times } from '../support';
import { blocks } from '../support/pages';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});
afterEach(() => jest.restoreAllMocks());

const clientAt = (baseUrl: string, more = {}) =>
  createClient({ baseUrl, apiKey: api.credentials.api_key, apiSecret: api.credentials.api_secret, ...more });

const choice = (ads: boolean, id = 'ana') => ({ user: { organization_user_id: id }, ...eventWith({ ads }) });

/** A proxy before Assent. `faults` stand in for its next answers, logins apart. Each gets the means to pass its request on. */
async function behindProxy(faults = [], options = {}) {
  const proxy = await newReceiver(async ({ path, text, headers: { authorization = '' } }, response) => {
    const forward = () => send(response.req.method, api.url + path, text || undefined, { authorization });
    const fault = path === '/v1/sessions' ? undefined : faults.shift();
    if (fault) return fault(response, forward);
    const { status, body } = await forward();
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  const sent = (path: string) => proxy.requests.filter((request) => request.path.startsWith(`/v1/${path}`));
  return { assent: clientAt(proxy.url, options), sent };
}

const refuse =
  (status: number, retryAfter = '0') =>
  (response) =>
    void response.writeHead(status, { 'retry-after': retryAfter }).end();

test("the quick start's program runs", async () => {
  const [program] = blocks('guides/quick-start.md', 'js');
  const input = program
    .replace('http://127.0.0.1:3000', api.url)
    .replace("readFileSync('.assent/credentials.json', 'utf8')", JSON.stringify(JSON.stringify(api.credentials)));
  const { stdout, stderr } = await runAssent(['--input-type=module'], {
    command: [process.execPath],
    cwd: PACKAGE_ROOT,
    input,
  });
  expect(stdout + stderr).toBe("[ { id: 'newsletter', enabled: false } ]\n");
});

test('logs in once for many calls, again before the token expires, and again after a 401', async () => {
  const faults = [];
  const { assent, sent } = await behindProxy(faults);
  await times(5, (n) => assent.events.create(choice(true, `u${n}`)));
  expect(sent('sessions')).toHaveLength(1);

  faults.push(refuse(401));
  await assent.users.get('u0', { $by_organization_user_id: true });
  expect(sent('sessions')).toHaveLength(2);

  jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 3_500_000);
  const event = await assent.events.create(choice(false));
  expect(sent('sessions')).toHaveLength(3);
  // Our clock is an hour ahead by now, and the event is dated by Assent's.
  expect(Math.abs(Date.parse(event.created_at) - Date.parse(event.updated_at))).toBeLessThan(60_000);
  expect(inspect(assent, { depth: 9 })).not.toContain(api.credentials.api_secret);
});

test('an event whose answer is lost is stored once', async () => {
  const cutOff = async (response, forward) => {
    await forward();
    response.writeHead(200, { 'content-type': 'application/json' }).write('{"id"', () => response.destroy());
  };
  const { assent, sent } = await behindProxy([cutOff, refuse(502)]);
  const event = await assent.events.create(choice(false));
  expect(sent('consents/events').map(({ body }) => body.id)).toEqual(Array(3).fill(event.id));
  expect((await api.ok('GET', eventsPath('ana'))).data).toEqual([event]);
});

test('a grant that is sent again does not override a refusal that came in between', async () => {
  const overtaken = async (response) => (await api.choose('ana', { ads: false }), refuse(503)(response));
  await (await behindProxy([overtaken])).assent.events.create(choice(true));
  expect(await api.choicesOf('ana')).toEqual({ ads: false });
});

test('waits as long as Retry-After says, and repeats nothing that may have been carried out', async () => {
  const { assent, sent } = await behindProxy([refuse(429, '1'), refuse(503), refuse(429, '3600')]);
  const create = () => assent.webhooks.create({ url: 'http://127.0.0.1:9' });
  await expect(create()).rejects.toMatchObject({ status: 503 });
  const [first, second] = sent('webhooks');
  expect(second.at - first.at).toBeGreaterThanOrEqual(990);
  await expect(create()).rejects.toMatchObject({ status: 429 });
  expect(sent('webhooks')).toHaveLength(3);
});

test('a failure says what is wrong, and hands back an event that can be sent later', async () => {
  const assent = clientAt(`${api.url}/v1/`);
  const error = await assent.events.create({ ...choice(true), regulation: '?' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(AssentApiError);
  expect(error).toMatchObject({
    status: 400,
    errors: { regulation: expect.any(String) },
    requestId: expect.any(String),
  });
  await expect(clientAt(api.url, { apiSecret: 'wrong' }).users.get('u')).rejects.toThrow('secret is wrong');
  for (const id of ['', '..']) await expect(assent.users.erase(id)).rejects.toThrow('cannot stand in a path');

  const silent = await behindProxy([() => undefined], { maxRetries: 0, timeoutMs: 1000 });
  const { status, event } = await silent.assent.events.create(choice(false)).catch((thrown) => thrown);
  expect(status).toBeUndefined();
  expect((await assent.events.create(event)).id).toBe(silent.sent('consents/events')[0].body.id);
});

test('pages by cursor and by offset, and shows warnings', async () => {
  const warnings = [];
  const assent = clientAt(api.url, { onWarning: (warning) => warnings.push(warning) });
  const ids = ['a/b?c', 'é&$', 'c', 'd', ' e'];
  for (const id of ids) await assent.events.create(choice(true, id));
  expect(warnings).toEqual([{ code: 'suspect_user_id', method: 'POST', route: '/v1/consents/events' }]);
  for (const name of ids) await assent.api.POST('/v1/secrets', { body: { name } });

  const found = [];
  for await (const user of assent.users.list({ $limit: 2 })) found.push(user.organization_user_id);
  for await (const { name } of assent.paginate('/v1/secrets', { query: { $limit: 2, $skip: 1 } })) found.push(name);
  for await (const { user } of assent.events.list({ organization_user_id: 'é&$' }))
    found.push(user.organization_user_id);
  found.push((await assent.users.get('a/b?c', { $by_organization_user_id: true })).organization_user_id);
  expect(found).toEqual([...ids, ...ids.slice(1), 'é&$', 'a/b?c']);
});

test('verifies a real webhook under either secret of a rotation, and refuses all else', async () => {
  const [assent, receiver] = [clientAt(api.url), await newReceiver()];
  const { id, signing_secret: secret } = await assent.webhooks.create({ url: receiver.url });
  const rotated = await assent.api.POST('/v1/webhooks/{id}/rotate-secret', { params: { path: { id } } });
  const event = await assent.events.create(choice(false, 'zoë'));
  const [{ headers, text: body }] = await receiver.received(1);

  const real = { secret, headers, body };
  const forms = [
    {},
    { secret: rotated.data.signing_secret },
    { body: Buffer.from(body), headers: new Headers(headers) },
  ];
  for (const form of forms) expect(verifyWebhook({ ...real, ...form }).parameters.entity).toEqual(event);

  const signedAt = (seconds: number) => ({
    'Webhook-Id': 'm',
    'Webhook-Timestamp': `${seconds}`,
    'Webhook-Signature': new Webhook(secret).sign('m', new Date(seconds * 1000), body),
  });
  const now = Math.floor(Date.now() / 1000);
  expect(verifyWebhook({ ...real, headers: signedAt(now) }).type).toBe('event.created');
  for (const [change, message] of [
    [{ body: body.replace('false', 'true') }, 'does not match'],
    [{ secret: 'whsec_AAAA' }, 'does not match'],
    [{ headers: { ...headers, 'webhook-id': 'other' } }, 'does not match'],
    [{ headers: {} }, 'is missing'],
    [{ headers: signedAt(now - 600) }, 'seconds from now'],
    [{ headers: signedAt(now + 600) }, 'seconds from now'],
    [{ secret: undefined }, 'signing_secret'],
    [{ body: JSON.parse(body) }, 'not parsed JSON'],
  ]) {
    expect(() => verifyWebhook({ ...real, ...change })).toThrow(message);
  }
});

test('makes, changes, lists and deletes forms, brands, members and connectors, and reaches the notice and retention', async () => {
  const assent = clientAt(api.url);
  const tool = stoppedAfterTest(await new Brevo().start());
  const cases = [
    [assent.connectors, { ...tool.settings, purpose: 'news', paused: true }, { trust_opt_ins: true }],
    [assent.brands, { name: 'Daily' }, { name: 'Weekly' }],
    [assent.forms, { type: 'signup', name: 'Footer', purposes_id: ['news'] }, { name: 'Header' }],
    [assent.members, { email: 'ana@example.com', role: 'viewer' }, { role: 'support' }],
  ];
  for (const [part, input, patch] of cases) {
    const { id } = await part.create(input);
    await part.update(id, patch);
    const listed = () =>
      Readable.from(part.list())
        .filter((item) => item.id === id)
        .toArray();
    expect(await listed()).toMatchObject([patch]);
    if (part.compare) expect(await part.compare(id)).toHaveProperty('status');
    expect(await part.delete(id)).toMatchObject({ id });
    expect(await listed()).toEqual([]);
  }
  expect(await assent.notice.update({})).toMatchObject({
    organization_id: (await assent.notice.get()).organization_id,
  });
  expect(await assent.retention.run({ dry_run: true, retention: { pending_days: 1 } })).toMatchObject({
    pending_events: 0,
  });
  const { id } = await assent.events.create({ ...choice(true, 'bo@example.com'), status: 'pending_approval' });
  expect(await assent.events.sendConfirmation(id)).toMatchObject({ status: 'queued' });
});
