import type { Api } from '@assent/test-stack';
import { allPages, newOrganization, userPath } from '../support';

let api: Api;
const found = async (text: string) =>
  (await allPages(api, `/v1/consents/users?$limit=1&$search=${encodeURIComponent(text)}`)).map(
    (user) => user.organization_user_id,
  );
const store = (user: object) => api.choose('', { news: true }, { user });

beforeAll(async () => {
  api = await newOrganization();
  await store({
    id: 'IDFA-Abc',
    organization_user_id: 'Émile@Old.example',
    metadata: { email: 'Home@Example.com', work: 'e@work.example' },
  });
  await api.ok('PATCH', userPath('Émile@Old.example'), { organization_user_id: 'CRM-1' });
  await store({ id: 'tablet', organization_user_id: 'CRM-1' });
  await store({ id: 'twin', organization_user_id: 'crm-2' });
  await api.ok('POST', '/v1/consents/users/tablet/merge', { user_id: 'twin' });
  await store({ organization_user_id: 'partner', metadata: { email: 'home@example.com' } });
  await (await newOrganization()).choose('crm-1', { news: true });
});

test.each([
  ...['crm-1', ' CRM-1 ', 'émile@old.EXAMPLE', 'CRM-2', 'TWIN', 'idfa-abc', 'Tablet'].map((text) => [text, ['CRM-1']]),
  ['Us <HOME@example.com>', ['CRM-1', 'partner']],
  ...['crm', '%', 'e@work.example', ' '].map((text) => [text, []]),
])('%j finds %j', async (text, users) => {
  expect(await found(text)).toEqual(users);
});

test("it follows the user's address, and the organization's field for that", async () => {
  await api.ok('PATCH', userPath('partner'), { metadata: { email: null } });
  await api.choose('CRM-1', { news: false });
  expect(await found('home@example.com')).toEqual(['CRM-1']);
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { address_field: 'work' });
  expect([await found('home@example.com'), await found('E@work.example')]).toEqual([[], ['CRM-1']]);
});

test('a consent token cannot search', async () => {
  const { id_token: token } = await api.ok('POST', '/v1/consents/tokens', { organization_user_id: 'partner' });
  expect((await api.with({ token }).send('GET', '/v1/consents/users?$search=crm-1')).status).toBe(403);
});

test('the access file has every ID, and is noted', async () => {
  const file = await api.ok('GET', '/v1/consents/users/twin/access-file');
  expect(file).toMatchObject({
    device_ids: ['tablet', 'twin'],
    former_ids: ['crm-2', 'Émile@Old.example'],
    looks: [{ kind: 'access_file' }],
  });
  expect([file.events.length, file.status.gdpr]).toEqual([4, (await api.user('CRM-1')).consents]);
  expect(await allPages(api, '/v1/consents/users/twin/ids?$limit=1')).toHaveLength(4);
});

test('with $exact, an ID that was merged away erases and renames nobody', async () => {
  for (const [method, body] of [['DELETE'], ['PATCH', { organization_user_id: 'other' }]])
    expect((await api.send(method, '/v1/consents/users/twin?$exact=true', body)).status).toBe(409);
  await api.ok('DELETE', '/v1/consents/users/IDFA-Abc?$exact=true');
  expect(await found('e@work.example')).toEqual([]);
});
