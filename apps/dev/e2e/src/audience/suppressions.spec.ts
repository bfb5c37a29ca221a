import { eventsPath, newOrganization, sql, userPath } from '../support';
import { idsOf, reasonsOf, rowsOf } from './audience';

const withEmail = (id: string, email: string, more = {}) => ({
  user: { organization_user_id: id, metadata: { email, ...more } },
});
const entriesOf = async (api, query = '') =>
  (await api.ok('GET', `/v1/suppressions${query}`)).data.map(({ address, reason }) => `${address} ${reason}`);

test('an entry is about the address in any case, changes no consent, and can be lifted', async () => {
  const api = await newOrganization();
  await api.choose('crm-1', { news: true }, withEmail('crm-1', 'Ana@Example.com', { plan: 'gold' }));
  await api.choose('bo@blocked.example', { news: true });
  await api.choose('cy@example.com', { news: false });
  await api.choose('old@example.com', { news: true });
  await api.ok('PATCH', userPath('old@example.com'), { organization_user_id: 'new@example.com' });
  expect(await rowsOf(api, { fields: 'email, plan' })).toMatchObject([
    { organization_user_id: 'crm-1', email: 'Ana@Example.com', plan: 'gold' },
    { email: 'bo@blocked.example', plan: '' },
    { email: 'new@example.com' },
  ]);

  for (const address of ['ANA@example.com', 'ana@example.com', '@Blocked.example', 'cy@example.com', 'old@example.com'])
    await api.ok('POST', '/v1/suppressions', { address, reason: 'bounce' });
  const ids = ['crm-1', 'bo@blocked.example', 'cy@example.com', 'new@example.com'];
  expect(await reasonsOf(api, ids)).toEqual(['suppressed', 'suppressed', 'refused', 'granted']);
  expect(await api.choicesOf('crm-1')).toEqual({ news: true });
  expect(await idsOf(api)).toEqual(['new@example.com']);
  expect(await idsOf(api, { suppression: true })).toEqual([
    'ana@example.com',
    'bo@blocked.example',
    'crm-1',
    'cy@example.com',
    'old@example.com',
  ]);
  expect(await entriesOf(api)).toHaveLength(4);
  expect(await entriesOf(api, '?address=X@blocked.example')).toEqual(['@blocked.example bounce']);

  const writer = await api.withScopes('read', 'write');
  expect((await writer.send('DELETE', '/v1/suppressions/ana@example.com')).status).toBe(403);
  expect((await (await newOrganization()).send('GET', '/v1/suppressions/ana@example.com')).status).toBe(404);
  await api.ok('DELETE', '/v1/suppressions/Ana@example.com');
  expect(await reasonsOf(api, ['crm-1'])).toEqual(['granted']);
  expect(JSON.stringify(await api.ok('GET', '/v1/audit?action=suppression'))).not.toContain('example');
  expect(await api.send('POST', '/v1/suppressions', { address: 'example.com', reason: 'manual' })).toMatchObject({
    status: 400,
    body: { errors: { address: expect.stringContaining('@example.com') } },
  });
});

test('an organization may name another field for the address', async () => {
  const api = await newOrganization();
  await api.choose('crm-1', { news: true }, withEmail('crm-1', 'home@example.com', { work: 'work@example.com' }));
  await api.ok('POST', '/v1/suppressions', { address: 'home@example.com', reason: 'manual' });
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { address_field: 'metadata.work' });
  expect(await rowsOf(api, { fields: 'email' })).toMatchObject([{ email: 'work@example.com' }]);
});

test('an erasure leaves hashes of every address, and only a new, confirmed opt-in lifts one', async () => {
  const api = await newOrganization();
  await api.choose('first@example.com', { news: true });
  await api.ok('PATCH', userPath('first@example.com'), {
    organization_user_id: 'crm-1',
    metadata: { email: 'second@example.com' },
  });
  await api.choose('crm-1', { news: true }, withEmail('crm-1', 'third@example.com'));
  await api.ok('POST', '/v1/suppressions', { address: 'second@example.com', reason: 'complaint' });
  await api.ok('DELETE', `${userPath('crm-1')}&$suppress=true`);
  await api.ok('POST', '/v1/suppressions', { address: 'first@example.com', reason: 'bounce' });

  const stored = await sql('SELECT key FROM consents.suppressions WHERE organization_id = $1', [api.organizationId]);
  expect(stored.map(({ key }) => key.includes('@'))).toEqual(Array(5).fill(false));
  expect(await entriesOf(api, '?address=Second@example.com')).toEqual(['null erased', 'null complaint']);
  expect((await api.send('DELETE', '/v1/suppressions/third@example.com')).status).toBe(409);

  const confirm = async (id: string, more = {}) => {
    const event = await api.choose(id, { news: true }, { status: 'pending_approval', ...more });
    await api.ok('PATCH', eventsPath(id, `/${event.id}`), { status: 'confirmed' });
    return (await reasonsOf(api, [id]))[0];
  };
  await api.choose('third@example.com', { news: true });
  expect(await reasonsOf(api, ['third@example.com'])).toEqual(['suppressed']);
  expect(await confirm('third@example.com', { created_at: '2024-01-01T00:00:00Z' })).toBe('suppressed');
  expect(await confirm('third@example.com')).toBe('granted');
  expect(await confirm('second@example.com')).toBe('suppressed');
});
