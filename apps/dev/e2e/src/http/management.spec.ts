import { type Api, send } from '@assent/test-stack';
import { newOrganization, newReceiver, shared, sql, times } from '../support';

let api: Api;
beforeEach(async () => {
  api = await newOrganization();
});

const logIn = (key: string, secret: string) => send('POST', `${shared.url}/sessions`, { type: 'api-key', key, secret });

test('an API key is created, listed without its secret, and revoked', async () => {
  const { key, secret } = await api.ok('POST', '/v1/keys', { name: 'CRM' });
  const session = await logIn(key, secret);
  expect(session).toMatchObject({ status: 200, body: { type: 'api-key', key, access_token: expect.any(String) } });
  expect((await logIn(key, `${secret}x`)).status).toBe(400);

  const list = await api.ok('GET', '/v1/keys?$skip=1&$limit=5000');
  expect(list).toEqual({
    total: 2,
    limit: 100,
    skip: 1,
    data: [expect.objectContaining({ key, name: 'CRM', revoked_at: null })],
  });
  expect(JSON.stringify(list)).not.toContain(secret);

  expect((await api.ok('DELETE', `/v1/keys/${key}`)).revoked_at).toEqual(expect.any(String));
  expect((await logIn(key, secret)).body).toMatchObject({ code: 400, name: 'BadRequest' });
  expect((await api.with({ token: session.body.access_token }).send('GET', '/v1/keys')).status).toBe(401);
});

test('a secret shows its value once, and its rules can change', async () => {
  const { secret, ...created } = await api.ok('POST', '/v1/secrets', {
    name: 'b',
    description: 'Links',
    salt_length: 16,
  });
  const path = `/v1/secrets/${created.id}`;
  expect(secret).toMatch(/^[0-9a-f]{64}$/);
  expect(await api.ok('GET', path)).toEqual(created);

  expect(await api.ok('PATCH', path, { version: 1, algorithms: ['hmac-sha256'] })).toMatchObject({
    version: 2,
    salt_length: 16,
  });
  expect((await api.send('PATCH', path, { version: 1, name: 'stale' })).status).toBe(409);
  expect((await api.send('PATCH', path, { secret: 'other' })).status).toBe(400);
  expect(await api.ok('PUT', path, { name: 'c' })).toMatchObject({
    name: 'c',
    description: null,
    algorithms: ['hmac-sha256'],
  });

  expect(await api.ok('DELETE', path)).not.toHaveProperty('secret');
  expect((await api.send('GET', path)).status).toBe(404);
});

test('secrets may bring their own ID and value, are sorted and filtered, and stop at 300', async () => {
  const create = (n) =>
    api.send('POST', '/v1/secrets', { id: `s${n}`, name: `n${String(n).padStart(3, '0')}`, secret: 'x' });
  await create(0);
  expect((await create(0)).status).toBe(409);
  // They take turns under one lock, so only the last ones race for the limit.
  for (let n = 1; n <= 280; n++) await create(n);
  expect((await times(25, (n) => create(n + 281))).filter(({ status }) => status === 200)).toHaveLength(19);

  const names = (await api.ok('GET', '/v1/secrets?$sort[name]=-1')).data.map(({ name }) => name);
  expect(names).toEqual([...names].sort().reverse());
  expect(await api.ok('GET', '/v1/secrets?id[$in]=s0&id[$in]=none')).toMatchObject({
    total: 1,
    data: [{ name: 'n000' }],
  });
});

test('no secret is in the database as it was given', async () => {
  const { url } = await newReceiver();
  const digest = await api.ok('POST', '/v1/secrets', { name: 'Links' });
  const webhook = await api.addWebhook(url, {
    oauth: { token_url: url, client_id: 'c', client_secret: 'oauth-client-value' },
  });

  const tables = ['consents.api_keys', 'consents.secrets', 'webhooks.webhooks'];
  const rows = await Promise.all(
    tables.map((table) => sql(`SELECT t::text FROM ${table} t WHERE organization_id = $1`, [api.organizationId])),
  );
  expect(rows.map(({ length }) => length)).toEqual([1, 1, 1]);
  for (const value of [
    api.credentials.api_secret,
    digest.secret,
    webhook.signing_secret.slice(6),
    'oauth-client-value',
  ]) {
    expect(JSON.stringify(rows)).not.toContain(value);
  }
});

test('settings are read and changed one by one', async () => {
  const path = `/v1/organizations/${api.organizationId}`;
  const defaults = { allowed_redirect_hosts: [], confirm_links: false, allow_unauthenticated_sync: false };
  expect(await api.ok('GET', path)).toMatchObject({ ...defaults, public_key: api.credentials.public_key });

  await api.ok('PATCH', path, { allowed_redirect_hosts: ['Example.com'] });
  expect(await api.ok('PATCH', path, { confirm_links: true })).toMatchObject({
    allowed_redirect_hosts: ['example.com'],
    confirm_links: true,
  });
  for (const wrong of [
    { allowed_redirect_hosts: ['https://example.com'] },
    { confirm_link: true },
    { public_key: 'other' },
  ]) {
    expect((await api.send('PATCH', path, wrong)).body.errors).toHaveProperty(Object.keys(wrong)[0]);
  }
});

test('the OpenAPI document is whole, and the examples of its bodies are accepted', async () => {
  const { body: document } = await send('GET', `${shared.url}/openapi.json`);
  const { schemas } = document.components;
  const references = [...JSON.stringify(document).matchAll(/#\/components\/schemas\/(\w+)/g)].map(([, name]) => name);
  expect(references.filter((name) => !schemas[name])).toEqual([]);
  expect(schemas.Purpose.properties.enabled).toMatchObject({ type: 'boolean', nullable: true });

  const examples = { users: 'UserInput', events: 'EventInput', links: 'LinkInput', tokens: 'ConsentTokenInput' };
  for (const [route, name] of Object.entries(examples)) {
    expect((await api.send('POST', `/v1/consents/${route}`, schemas[name].example)).status).toBe(200);
  }
});

test('/docs loads everything from Assent itself', async () => {
  const { body } = await send('GET', `${shared.url}/docs`);
  const assets = [...body.matchAll(/(?:src|href)="(?!data:)([^"]+)"/g)].map(([, path]) => path);
  expect(await Promise.all(assets.map(async (path) => (await send('GET', shared.url + path)).status))).toEqual([
    200, 200, 200,
  ]);
});
