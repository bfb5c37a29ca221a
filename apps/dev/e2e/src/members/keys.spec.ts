import { Api, waitFor } from '@assent/test-stack';
import { newOrganization, shared, sql } from '../support';

const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString();
const logIn = (api: Api, { key, secret }) =>
  Api.logIn(shared.url, { ...api.credentials, api_key: key, api_secret: secret });

test('signing out ends one access token, and not its twin', async () => {
  const api = await newOrganization();
  const twin = await Api.logIn(shared.url, api.credentials);
  expect(await api.ok('GET', '/v1/me')).toMatchObject({ type: 'key', id: api.credentials.api_key });
  await api.ok('POST', '/v1/sign-out');
  expect([(await api.send('GET', '/v1/me')).status, (await twin.send('GET', '/v1/me')).status]).toEqual([401, 200]);
});

test('a key ends with its expiry, and can neither put that off nor outlive it in another', async () => {
  const api = await newOrganization();
  const expires_at = inHours(2);
  const key = await api.ok('POST', '/v1/keys', { expires_at });
  const own = await logIn(api, key);
  expect((await own.ok('POST', '/v1/keys')).expires_at).toBe(expires_at);
  for (const [method, path] of [
    ['POST', '/v1/keys'],
    ['PATCH', `/v1/keys/${key.id}`],
  ]) {
    for (const wanted of [null, inHours(3), inHours(-1)])
      expect((await own.send(method, path, { expires_at: wanted })).body.errors).toHaveProperty('expires_at');
  }

  await sql('UPDATE consents.api_keys SET expires_at = now() WHERE id = $1', [key.id]);
  await expect(logIn(api, key)).rejects.toThrow('has expired');
  // Any change of the organization has the gateway ask again at once.
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, {});
  await waitFor('its token to end', async () => (await own.send('GET', '/v1/me')).status === 401);
  const sooner = inHours(1);
  expect(await api.ok('PATCH', `/v1/keys/${api.credentials.api_key}`, { expires_at: sooner })).toMatchObject({
    expires_at: sooner,
  });
});

test('a key gives and takes only roles that may do no more than itself', async () => {
  const api = await newOrganization();
  const manager = await api.withScopes('read', 'manage');
  const admin = await api.ok('POST', '/v1/members', { email: 'boss@acme.example', role: 'admin' });
  const viewer = await manager.ok('POST', '/v1/members', { email: 'vi@acme.example', role: 'viewer' });
  for (const [method, path, body, status] of [
    ['POST', '', { email: 'me@acme.example', role: 'support' }, 403],
    ['POST', '', { email: 'a@acme.example, b@acme.example', role: 'viewer' }, 400],
    ['PATCH', `/${viewer.id}`, { role: 'admin' }, 403],
    ['PATCH', `/${admin.id}`, { role: 'viewer' }, 403],
    ['DELETE', `/${admin.id}`, undefined, 403],
  ])
    expect((await manager.send(method, `/v1/members${path}`, body)).status).toBe(status);
  expect((await api.ok('GET', '/v1/members')).data).toEqual([admin, viewer]);
  expect((await (await newOrganization()).send('DELETE', `/v1/members/${admin.id}`)).status).toBe(404);
});
