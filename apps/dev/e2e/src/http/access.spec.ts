import { type Api, eventWith, send } from '@assent/test-stack';
import { changesOf, deliveries, newOrganization, newReceiver, shared } from '../support';

/** Routes that need no token. One that is missing here and from the guarded routes fails the first test. */
const BY_SECRET_URL = /\/inbound\/\{secret\}$/;
const OPEN = /\/forms\/\{id\}\/page$|^\/(health\/|v1\/(sessions|sign-in|consents\/execute|sync|events$|sdk\/))/;

const PURPOSE = { description: 'Ads', details: 'Chosen for you.' };
const PARTNER = { name: 'Maps', category_id: 'tools' };

let owner: Api;
let routes: { method: string; template: string; path: string; body?: object }[];
let document;

/** Every route of the OpenAPI document, aimed at objects that `owner` really has. */
beforeEach(async () => {
  owner = await newOrganization();
  const webhook = await owner.addWebhook((await newReceiver()).url, { event_types: ['event.created'] });
  const event = await owner.choose('victim', { ads: false });
  const ids = {
    events: event.id,
    users: event.user.id,
    webhooks: webhook.id,
    deliveries: (await deliveries(owner, webhook.id, 'delivered', 1))[0].id,
    secrets: (await owner.ok('POST', '/v1/secrets', { name: 'Links' })).id,
    purposes: (await owner.ok('POST', '/v1/metadata/purposes', PURPOSE)).id,
    partners: (await owner.ok('POST', '/v1/metadata/partners', PARTNER)).id,
    preferences: (await owner.ok('POST', '/v1/preferences', { name: 'Topics' })).id,
    proofs: (await owner.ok('POST', '/v1/consents/proofs', { file: 'data:application/pdf;base64,JVBERi0xLjQK' })).id,
    members: (await owner.ok('POST', '/v1/members', { email: 'sam@acme.example', role: 'viewer' })).id,
    imports: (await owner.ok('POST', '/v1/imports?purpose=ads', 'email\nana@example.com\n')).id,
    suppressions: (await owner.ok('POST', '/v1/suppressions', { address: 'bo@example.com', reason: 'manual' })).id,
    keys: owner.credentials.api_key,
    organizations: owner.organizationId,
  };
  const bodies = {
    'POST /v1/consents/events': { user: { organization_user_id: 'victim' }, ...eventWith({ ads: true }) },
    'POST /v1/consents/users/{id}/merge': { organization_user_id: 'victim' },
    'PUT /v1/metadata/purposes/{id}': PURPOSE,
    'PUT /v1/metadata/partners/{id}': PARTNER,
    'PATCH /v1/members/{id}': { role: 'admin' },
    'PUT /v1/secrets/{id}': { name: 'Renamed' },
  };

  document = (await send('GET', `${shared.url}/openapi.json`)).body;
  routes = Object.entries(document.paths).flatMap(([template, operations]) =>
    Object.entries(operations).flatMap(([verb, { security, requestBody }]) => {
      const method = verb.toUpperCase();
      const filled = template.replace(/(\w+)\/\{\w+\}/g, (_part, kind) => `${kind}/${ids[kind]}`);
      // These refuse a parameter that they do not know.
      const query = /imports|connectors/.test(template) ? '' : 'organization_user_id=victim';
      const path = `${filled}?${query}${method === 'DELETE' ? '&regulation=gdpr' : ''}`;
      return security ? [{ method, template, path, body: bodies[`${method} ${template}`] ?? (requestBody && {}) }] : [];
    }),
  );
});

/** Tries routes, and gives those that did not answer with one of `statuses`. */
async function exceptions(api: Api, statuses: number[], { only = () => true, query = '' } = {}) {
  const wrong = [];
  for (const { method, template, path, body } of routes.filter(only)) {
    const { status } = await api.send(method, path + query, body);
    if (!statuses.includes(status)) wrong.push(`${method} ${template}: ${status}`);
  }
  expect((await changesOf(owner)).map(({ type }) => type)).toEqual(['event.created', 'user.created']);
  return wrong;
}

const consentToken = async (userId: string) =>
  (await owner.ok('POST', '/v1/consents/tokens', { organization_user_id: userId })).id_token;

test('every route is guarded, or is known to be open', () => {
  const guarded = new Set(routes.map(({ template }) => template));
  expect(routes.length).toBeGreaterThan(35);
  expect(
    Object.keys(document.paths).filter(
      (template) => !guarded.has(template) && !OPEN.test(template) && !BY_SECRET_URL.test(template),
    ),
  ).toEqual([]);
});

test.each([
  ['no token', async () => ''],
  ["a link's token", async () => (await owner.createLink('victim', { ads: true })).url.split('/').at(-1)],
  ['a token with a changed signature', async () => `${owner.token.slice(0, -6)}AAAAAA`],
  [
    'an unsigned token',
    async () => `${Buffer.from('{"alg":"none"}').toString('base64url')}.${owner.token.split('.')[1]}.`,
  ],
])('%s is 401 everywhere', async (_name, token) => {
  expect(await exceptions(owner.with({ token: await token() }), [401])).toEqual([]);
});

test("another organization's ID is 403 everywhere, and so is one in a body", async () => {
  const stranger = await newOrganization();
  expect(await exceptions(stranger, [403], { query: `&organization_id=${owner.organizationId}` })).toEqual([]);
  for (const route of routes) route.body &&= { ...route.body, organization_id: owner.organizationId };
  const takesJson = ({ body, template }) => body && template !== '/v1/imports';
  expect(await exceptions(stranger, [403], { only: takesJson })).toEqual([]);
});

test("another organization's objects are 404, and its lists show none of them", async () => {
  const stranger = await newOrganization();
  const isObject = ({ template }) => template.includes('{') && !template.includes('/organizations/');
  expect(await exceptions(stranger, [404], { only: isObject })).toEqual([]);
  expect(await exceptions(stranger, [403], { only: ({ template }) => template.includes('/organizations/') })).toEqual(
    [],
  );

  for (const list of ['consents/users', 'consents/events?organization_user_id=victim', 'webhooks', 'secrets']) {
    expect((await stranger.ok('GET', `/v1/${list}`)).data).toEqual([]);
  }
});

test("another user's consent token is 403 or 404 everywhere", async () => {
  await owner.send('POST', '/v1/consents/users?$disable_integrations=true', { organization_user_id: 'intruder' });
  expect(await exceptions(owner.with({ token: await consentToken('intruder') }), [403, 404])).toEqual([]);
});

test('neither an access token nor a consent token works as a link', async () => {
  for (const token of [owner.token, await consentToken('victim')]) {
    expect(await send('GET', `${shared.url}/consents/execute/${token}`)).toMatchObject({
      status: 400,
      body: expect.stringContaining('INVALID_TOKEN'),
    });
  }
});
