import { type Api, eventWith, send, waitFor } from '@assent/test-stack';
import { eventsPath, newOrganization, shared, userPath } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

async function browserOf(userId: string, more = {}) {
  const { id_token } = await api.ok('POST', '/v1/consents/tokens', { organization_user_id: userId, ...more });
  return api.with({ token: id_token });
}
const post = (browser: Api, more = {}) =>
  browser.send('POST', '/v1/consents/events', { ...eventWith({ ads: true }), ...more });

test('the answer is the input with the token and its lifetime', async () => {
  const input = { organization_id: api.organizationId, organization_user_id: 'u', metadata: { a: 1 } };
  expect(await api.ok('POST', '/v1/consents/tokens', input)).toEqual({
    ...input,
    lifetime: 900,
    id_token: expect.any(String),
  });
});

test('a user reads and changes their own consents, without naming themselves', async () => {
  await api.choose('other', { ads: false });
  const browser = await browserOf('u');
  const { body: event } = await post(browser);

  expect(await browser.choicesOf('u')).toEqual({ ads: true });
  expect((await browser.ok('GET', '/v1/consents/events')).data).toEqual([event]);
  expect((await browser.ok('GET', '/v1/consents/users')).data).toEqual([await api.user('u')]);
  expect(await browser.ok('GET', `/v1/consents/users/${event.user.id}`)).toEqual(await api.user('u'));
});

test("the token's metadata and delegate are stamped on events, over the browser's", async () => {
  const delegate = { id: 'agent-4', name: 'Support desk' };
  const stamp = { metadata: { page: 'account' }, user: { metadata: { plan: 'gold' } } };
  const browser = await browserOf('u', { metadata: { private: 1 }, event: stamp, delegate });
  const { body } = await post(browser, { metadata: { page: 'forged', own: 1 }, delegate: { id: 'forged' } });

  expect([body.metadata, body.delegate]).toEqual([{ page: 'account', own: 1 }, delegate]);
  expect((await api.user('u')).metadata).toEqual({ plan: 'gold' });
  expect((await post(await browserOf('u'), { delegate: { id: 'forged' } })).body).not.toHaveProperty('delegate');
});

test.each([
  [{ validation: { type: 'email' } }, 'pending_approval'],
  [{ validation: 'email' }, 'pending_approval'],
  [{ validations: { email: { enabled: true, approval: true } }, permissions: ['write'] }, 'pending_approval'],
  [{ validations: { email: { enabled: false, approval: true } } }, 'confirmed'],
])('with %j an event is %s, whatever the browser says', async (more, status) => {
  const browser = await browserOf('u', more);
  const { body } = await post(browser, { status: 'confirmed' });
  expect(body.status).toBe(status);
  expect((await browser.send('PATCH', eventsPath('u', `/${body.id}`), { status: 'confirmed' })).status).toBe(403);
});

test("a token cannot reach another user through a device's ID", async () => {
  await api.ok('POST', '/v1/consents/events', { user: { id: 'anonymous' }, ...eventWith({ ads: false }) });
  const browser = await browserOf('u');

  expect((await post(browser, { user: { id: 'anonymous' } })).status).toBe(403);
  expect((await post(browser, { user: { id: 'unseen' } })).status).toBe(200);
  expect((await api.send('GET', '/v1/consents/users/unseen')).status).toBe(404);
  expect((await browser.send('GET', '/v1/consents/users/anonymous')).status).toBe(404);
  expect((await browser.ok('GET', '/v1/consents/events?user_id=anonymous')).data).toEqual([]);
});

test('a token cannot erase history, silence webhooks, or write without the permission', async () => {
  const browser = await browserOf('u');
  const { body } = await post(browser);
  const replies = [
    await browser.send('DELETE', eventsPath('u', `/${body.id}`)),
    await browser.send('DELETE', userPath('u')),
    await browser.send('POST', '/v1/consents/events?$disable_integrations=true', eventWith({ ads: false })),
    await post(await browserOf('u', { permissions: ['read'] })),
  ];
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
});

test('a token expires, although it was seen before', async () => {
  const browser = await browserOf('u', { lifetime: 3 });
  expect((await post(browser)).status).toBe(200);
  const refusal = await waitFor(
    'the token to expire',
    async () => (await browser.send('GET', userPath('u'))).body.message,
  );
  expect(refusal).toBe('The token has expired.');
});

test('a token too large for a header is refused when it is created', async () => {
  const { body } = await api.send('POST', '/v1/consents/tokens', {
    organization_user_id: 'u',
    metadata: { a: 'x'.repeat(8000) },
  });
  expect(body).toMatchObject({ code: 400, message: expect.stringContaining('limit of 8000 characters') });
});

test('browsers of any origin may call the consent routes, errors included, and no others', async () => {
  const origin = { origin: 'https://shop.example' };
  const asking = {
    ...origin,
    'access-control-request-method': 'POST',
    'access-control-request-headers': 'authorization,content-type',
  };
  const preflight = (path) => send('OPTIONS', shared.url + path, undefined, asking);

  const { status, headers } = await preflight('/consents/events');
  expect([status, headers.get('access-control-allow-origin'), headers.get('access-control-allow-headers')]).toEqual([
    204,
    '*',
    'authorization,content-type',
  ]);
  expect(
    (await send('GET', shared.url + userPath('u'), undefined, origin)).headers.get('access-control-allow-origin'),
  ).toBe('*');
  expect((await preflight('/v1/secrets')).headers.get('access-control-allow-origin')).toBeNull();
});
