import { type Api, eventWith } from '@assent/test-stack';
import { Webhook } from 'standardwebhooks';
import { changesOf, deliveries, eventsPath, newOrganization, newReceiver, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const verify = (secret: string, { text, headers }) => new Webhook(secret).verify(text, headers);

test('all six types arrive signed, in commit order, with a sequence that grows even past an erasure', async () => {
  const receiver = await newReceiver();
  const { signing_secret } = await api.addWebhook(receiver.url);
  const { id } = await api.choose('zoé', { ads: true });
  await api.ok('PATCH', eventsPath('zoé', `/${id}`), eventWith({ ads: false }));
  await api.ok('DELETE', eventsPath('zoé', `/${id}`));
  await api.ok('DELETE', userPath('zoé'));
  await api.choose('zoé', { ads: false });

  const changes = await changesOf(api);
  const requests = await receiver.received(changes.length);
  const sequences = requests.map(({ headers }) => Number(headers['webhook-sequence']));
  expect(new Set(changes.map(({ type }) => type)).size).toBe(6);
  expect(requests.map((request) => verify(signing_secret, request))).toEqual(changes);
  expect(sequences).toEqual([...new Set(sequences)].sort((a, b) => a - b));
});

test('a webhook gets what its filters let through, from its own organization, from its creation on', async () => {
  const receiver = await newReceiver();
  await api.choose('before', { ads: true });
  await api.addWebhook(`${receiver.url}/types`, { event_types: ['user.created', 'user.deleted'] });
  await api.addWebhook(`${receiver.url}/cpra`, { regulations: ['CPRA'] });
  await (await newOrganization()).choose('u', { ads: true });
  await api.choose('u', { ads: true });
  await api.choose('u', { ads: false }, { regulation: 'cpra' });
  await api.ok('DELETE', userPath('u'));

  const requests = await receiver.received(5);
  const seenBy = (path) =>
    requests.filter((request) => request.path === path).map(({ body }) => [body.type, body.regulation]);
  expect(seenBy('/types')).toEqual([
    ['user.created', 'gdpr'],
    ['user.deleted', undefined],
  ]);
  expect(seenBy('/cpra')).toEqual([
    ['event.created', 'cpra'],
    ['user.updated', 'cpra'],
    ['user.deleted', undefined],
  ]);
});

test('a flattened body is what is signed, and the preview shows its form', async () => {
  const receiver = await newReceiver();
  const { signing_secret } = await api.addWebhook(receiver.url, { flatten: true, event_types: ['event.created'] });
  await api.choose('u', { newsletter: false });

  const body = verify(signing_secret, (await receiver.received(1))[0]);
  expect(body).toMatchObject({
    type: 'event.created',
    parameters__entity__user__organization_user_id: 'u',
    parameters__entity__consents__purposes__newsletter__enabled: false,
  });
  expect(Object.keys(await api.ok('POST', '/v1/webhooks/preview', { flatten: true })).sort()).toEqual(
    Object.keys(body).sort(),
  );
});

test('a webhook is listed, changed and deleted, and shows its secrets only once', async () => {
  const { url } = await newReceiver();
  const oauth = { token_url: `${url}/token`, client_id: 'c', scope: 'crm' };
  const { signing_secret, ...webhook } = await api.addWebhook(url, { oauth: { ...oauth, client_secret: 's' } });
  const path = `/v1/webhooks/${webhook.id}`;
  expect(signing_secret).toMatch(/^whsec_/);
  expect(webhook).toMatchObject({
    event_types: [],
    flatten: false,
    paused: false,
    retry_schedule_seconds: [5, 15, 45, 120, 240, 300],
  });
  expect(webhook.oauth).toEqual(oauth);
  expect((await api.ok('GET', '/v1/webhooks')).data).toEqual([webhook]);

  expect(await api.ok('PATCH', path, { ...webhook, flatten: true })).toMatchObject({ flatten: true, oauth });
  expect((await api.send('PATCH', path, { oauth: { ...oauth, token_url: `${url}/other` } })).body.errors).toEqual({
    'oauth.client_secret': 'is required',
  });
  expect((await api.ok('PATCH', path, { oauth: null })).oauth).toBeNull();

  await api.ok('DELETE', path);
  expect((await api.send('GET', path)).status).toBe(404);
});

test.each([
  [{ url: undefined }, 'url'],
  [{ url: 'ftp://127.0.0.1/' }, 'url'],
  [{ event_types: ['user.changed'] }, 'event_types'],
  [{ events: ['user.created'] }, 'events'],
  [{ retry_schedule_seconds: [10, 5] }, 'retry_schedule_seconds'],
  [{ retry_schedule_seconds: [-1] }, 'retry_schedule_seconds'],
  [{ oauth: { client_id: 'c' } }, 'oauth.token_url'],
])('%j is refused', async (change, field) => {
  const { body } = await api.send('POST', '/v1/webhooks', { url: (await newReceiver()).url, ...change });
  expect([body.code, Object.keys(body.errors)]).toEqual([400, [field]]);
});

test("Didomi's marketplace request creates a webhook", async () => {
  const receiver = await newReceiver();
  const request = { organization_id: api.organizationId, type_id: 'webhook-http', properties: { url: receiver.url } };
  const create = (authentication) => api.send('POST', '/v1/marketplace/integrations', { ...request, authentication });
  const { body: webhook } = await create({});
  await api.choose('u', { ads: true });
  expect(verify(webhook.signing_secret, (await receiver.received(1))[0])).toHaveProperty('type', 'event.created');

  const withOAuth = await create({ url: receiver.url, client_id: 'c', client_secret: 's' });
  expect(withOAuth.body.oauth).toEqual({ token_url: receiver.url, client_id: 'c' });
  expect((await create({ client_id: 'c' })).body.message).toContain('authentication.url is required');
});

test('after a rotation both secrets verify', async () => {
  const receiver = await newReceiver();
  const old = await api.addWebhook(receiver.url);
  const rotated = await api.ok('POST', `/v1/webhooks/${old.id}/rotate-secret`);
  await api.choose('u', { ads: true });

  const [request] = await receiver.received(1);
  expect(rotated.signing_secret).not.toBe(old.signing_secret);
  for (const { signing_secret } of [old, rotated]) expect(verify(signing_secret, request)).toEqual(request.body);
});

test('a test sends a signed sample, and reports the answer', async () => {
  const receiver = await newReceiver((_request, response) => void response.writeHead(418).end('no'));
  const { id, signing_secret } = await api.addWebhook(receiver.url);
  expect(await api.ok('POST', `/v1/webhooks/${id}/test`)).toMatchObject({
    succeeded: false,
    status: 418,
    response: 'no',
  });
  expect(verify(signing_secret, receiver.requests[0])).toHaveProperty('type', 'webhook.test');
});

test('a paused webhook keeps its deliveries, and sends them to its new URL when resumed', async () => {
  const [receiver, witness] = [await newReceiver(), await newReceiver()];
  const { id } = await api.addWebhook(`${receiver.url}/old`);
  await api.addWebhook(witness.url);
  await api.choose('u', { ads: true });
  await deliveries(api, id, 'delivered', 2);

  await api.ok('PATCH', `/v1/webhooks/${id}`, { paused: true });
  await api.choose('u', { ads: false });
  await witness.received(4);
  const health = await api.ok('GET', `/v1/webhooks/${id}/health`);
  expect(health).toMatchObject({ pending: 2, delivered: 2, dead: 0 });
  expect(health.hours.reduce((sum, { pending, delivered }) => sum + pending + delivered, 0)).toBe(4);

  await api.ok('PATCH', `/v1/webhooks/${id}`, { paused: false, url: `${receiver.url}/new` });
  expect((await receiver.received(4)).map(({ path }) => path)).toEqual(['/old', '/old', '/new', '/new']);
});
