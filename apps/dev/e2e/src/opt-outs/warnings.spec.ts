import { readFileSync } from 'node:fs';
import { WARNINGS } from '@assent/contracts';
import { type Api, eventWith, send } from '@assent/test-stack';
import { userPath } from '../support';
import { vouched } from '../support/devices';
import { DOORS, Doors, warningsIn } from './doors';

let doors: Doors;
let api: Api;
beforeAll(async () => {
  doors = await Doors.open();
  ({ api } = doors);
  await api.choose('u', { ads: true });
});

test.each(DOORS)('%s: slips are named, and the choice is stored all the same', async (door) => {
  const id = `${door}\u200b`;
  expect(await doors.choose(door, id, { ads: false }, { regulation: 'gpdr' })).toEqual([
    'misspelt_regulation',
    'suspect_user_id',
  ]);
  expect(await api.choicesOf(id, 'gpdr')).toEqual({ ads: false });
  if (door !== 'import') expect(await doors.choose(door, `clean ${door}`, { ads: false })).toEqual([]);
});

test.each(['API', 'token', 'digest link', 'one-click'])('%s: consent for consents is named', async (door) => {
  const more = { consents: undefined, consent: eventWith({ ads: false }).consents, metadata: { form: 'footer' } };
  expect(await doors.choose(door, 'u', {}, more)).toEqual(['misspelt_field']);
});

test.each([
  [{ parameters: { purposes: {}, vendor: { disabled: ['maps'] } } }, ['misspelt_field']],
  [{ user: { id: 'phone', organizationUserId: 'u' } }, ['misspelt_field']],
  [{ user: { id: 'phone', synchronized_users: [vouched('u')] } }, ['ignored_parameter']],
  [{ rate: 1, user: { id: 'phone', agent: 'Example/1.0', synchronized_users: [] } }, []],
])("a device's event with %j gives %j", async (more, codes) => {
  const event = { type: 'consent.given', user: { id: 'phone' }, parameters: { purposes: { disabled: ['ads'] } } };
  expect(warningsIn(await doors.fromDevice('events', { ...event, ...more }))).toEqual(codes);
});

test.each([
  ['GET', '/v1/consents/users?plan=gold', undefined, ['ignored_parameter']],
  ['GET', '/v1/consents/users?limit=5', undefined, ['ignored_parameter']],
  ['GET', '/v1/consents/users?$limit=5&$merge_users=true&organization_id=OWN', undefined, []],
  ['GET', '/v1/consents/users?organization_user_id=u%20', undefined, ['suspect_user_id']],
  ['GET', `${userPath('u')}&regulation=gpdr`, undefined, ['misspelt_regulation']],
  [
    'GET',
    '/v1/consents/events?organization_user_id=u&$all_regulations=true&regulation=cpra',
    undefined,
    ['ignored_parameter'],
  ],
  ['GET', '/v1/organizations/OWN?verbose=1', undefined, ['ignored_parameter']],
  ['GET', '/v1/organizations/OWN?organization_id=OWN', undefined, []],
  ['GET', '/v1/sync-client.js?v=2', undefined, []],
  ['DELETE', '/v1/consents/events?organization_user_id=u&metadata.form=none', undefined, []],
  [
    'POST',
    '/v1/consents/events?regulation=cpra',
    { user: { id: 'd' }, ...eventWith({ ads: false }) },
    ['ignored_parameter'],
  ],
  ['PATCH', userPath('u'), { consent: {} }, ['misspelt_field']],
  ['POST', '/v1/consents/tokens', { organization_user_id: 'ｕ', lifeTime: 5 }, ['misspelt_field', 'suspect_user_id']],
  [
    'POST',
    '/v1/consents/links',
    { organization_user_id: 'u', action: 'event.create', event: { regulation: 'gpdr', ...eventWith({ ads: false }) } },
    ['misspelt_regulation'],
  ],
])('%s %s', async (method, path, body, codes) => {
  const reply = await api.send(method, path.replaceAll('OWN', api.organizationId), body);
  expect([reply.status < 300, warningsIn(reply)]).toEqual([true, codes]);
});

test("a link warns of a parameter that it ignores, but not of a tracker's", async () => {
  const url = await doors.link('digest', 'u', eventWith({ news: false }));
  expect(warningsIn(await send('GET', `${url}&redirect_uri=x`))).toEqual(['ignored_parameter']);
  expect(warningsIn(await send('GET', `${url}&utm_source=x`))).toEqual([]);
});

test('browsers may read the header, and OpenAPI and the manual list its codes', async () => {
  const path = `/v1/sync?key=${api.credentials.public_key}&debug=1`;
  const reply = await send('POST', api.url + path, { user: vouched('u') }, { origin: 'https://www.example.com' });
  expect(warningsIn(reply)).toEqual(['ignored_parameter']);
  expect(reply.headers.get('access-control-expose-headers')).toContain('Assent-Warning');

  const { components, paths } = await api.ok('GET', '/openapi.json');
  for (const code of Object.keys(WARNINGS)) expect(components.headers['Assent-Warning'].description).toContain(code);
  const manual = readFileSync('docs/reference/warnings.md', 'utf8');
  expect(manual.match(/(?<=^\| `)\w+(?=`)/gm).sort()).toEqual(Object.keys(WARNINGS).sort());
  expect(paths['/v1/consents/events'].post.responses[200].headers).toHaveProperty('Assent-Warning');
});

test('an import names the first hundred lines of each warning, and counts the rest', async () => {
  const line = (n: number) => ({
    created_at: '2020-01-01',
    regulation: n === 0 ? 'gdpr' : 'gdrp',
    user: { id: `d${n}` },
    ...eventWith({ ads: false }),
  });
  const { code, stderr } = await doors.cli(
    ['import', '-'],
    Array.from({ length: 120 }, (_, n) => JSON.stringify(line(n))).join('\n'),
  );
  const lines = stderr.split('\n').filter((text) => text.includes('warning'));
  expect([code, lines.length, lines[0], lines.at(-1)]).toEqual([
    0,
    101,
    `line 2: warning misspelt_regulation: ${WARNINGS.misspelt_regulation}`,
    'warning misspelt_regulation: 119 lines in all; the first 100 are named.',
  ]);
});

describe('a filter that a list does not have', () => {
  test.each([
    ['/v1/consents/users?', 'country'],
    ['/v1/consents/users?', 'metadata[plan]'],
    ['/v1/consents/users?', 'organizationUserId'],
    ['/v1/consents/users?', 'filter[email]'],
    ['/v1/consents/users?', 'purposes.ads'],
    ['/v1/consents/events?organization_user_id=u&', 'metadata.form'],
    ['/v1/consents/events?organization_user_id=u&', 'created_at'],
    ['/v1/consents/events?organization_user_id=u&', 'country'],
    ['/v1/secrets?', 'description'],
    ['/v1/metadata/numeric-purposes?', 'metadata_purpose_id'],
    ['/v1/webhooks?', 'url'],
  ])('%s%s is refused', async (path, name) => {
    const { body } = await api.send('GET', `${path}${name}=JP`);
    expect(body).toMatchObject({ code: 400, errors: { [name]: expect.stringContaining('is not a filter') } });
  });

  test('is refused for every field of every list that OpenAPI has', async () => {
    const { paths, components } = await api.ok('GET', '/openapi.json');
    const tried = [];
    for (const [path, { get }] of Object.entries(paths)) {
      const item = get?.responses[200]?.content?.['application/json']?.schema.properties?.data?.items.$ref;
      if (!item) continue;
      const heeded = [
        'organization_id',
        ...get.parameters.filter((given) => given.in === 'query').map(({ name }) => name),
      ];
      for (const field of Object.keys(components.schemas[item.split('/').at(-1)].properties)) {
        if (heeded.includes(field)) continue;
        const { body } = await api.send('GET', `${path.replace(/\{\w+\}/g, 'x')}?${field}=x`);
        expect([path, Object.keys(body.errors ?? {})]).toEqual([path, [field]]);
        tried.push(path);
      }
    }
    expect(new Set(tried).size).toBeGreaterThanOrEqual(8);
  });
});
