import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type Api, eventWith, removeFolder, runAssent, temporaryFolder } from '@assent/test-stack';
import { changesOf, eventsPath, newOrganization, shared, stoppedAfterTest, times, userPath } from '../support';
import { Imitation } from '../support/didomi-imitation';

const PDF = 'data:application/pdf;base64,JVBERi0xLjQK';

let api: Api, folder: string;
beforeEach(async () => {
  [api, folder] = [await newOrganization(), temporaryFolder()];
  stoppedAfterTest({ stop: () => removeFolder(folder) });
});

const move = (...args: string[]) =>
  runAssent(['import-didomi', ...args, '--organization', api.organizationId, '--data-dir', folder], {
    env: { DATABASE_URL: shared.DATABASE_URL },
  });
const status = (choices: object) => eventWith(choices).consents;
const event = (id: string, choices: object, more = {}) => ({
  id,
  created_at: '2023-01-01T10:00:00Z',
  ...eventWith(choices),
  ...more,
});
const user = (name: string, more = {}) => ({
  id: `id-${name}`,
  organization_user_id: name,
  created_at: '2022-01-01',
  updated_at: '2023-06-01',
  ...more,
});

test('another Assent is copied whole, and a second run brings what happened since', async () => {
  const source = await newOrganization();
  const topics = await source.ok('POST', '/v1/preferences', {
    name: 'Topics',
    values: [{ id: 'bikes', name: 'Bikes' }],
  });
  const purpose = {
    description: { en: 'News', fr: 'Nouvelles' },
    details: 'Weekly',
    namespaces: { custom: 'news' },
    numeric_id: 7,
    lifetime_days: 900,
    preferences_id: [topics.id],
  };
  await source.ok('POST', '/v1/metadata/purposes', purpose);
  await source.ok('POST', '/v1/metadata/partners', { name: 'Maps', category_id: 'content', numeric_id: 40 });
  const { proofs_id } = await source.choose('ana', { news: true }, { proofs: [PDF] });
  await source.ok('PATCH', '/v1/metadata/purposes/news', { details: 'Daily', requires_new_consent: true });
  await source.choose('ana', { news: false }, { regulation: 'brand-new' });
  const pending = await source.choose('ben', { news: true }, { status: 'pending_approval' });
  await source.choose('future', { news: true }, { created_at: '2099-01-01' });
  await source.choose('future', { news: false });
  await source.choose('', { news: false }, { user: { id: 'anonymous' } });
  await source.ok('POST', '/v1/consents/users', {
    organization_user_id: 'bare',
    country: 'FR',
    metadata: { plan: 'gold' },
  });
  await times(100, (n) => source.choose(`u${n}`, { news: n % 2 === 0 }));
  const flags = [
    '--url',
    `${source.url}/v1/`,
    '--key',
    source.credentials.api_key,
    '--secret',
    source.credentials.api_secret,
  ];

  expect(await move(...flags)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^Copied 105 users. Stored 106 events and 1 proofs.*\n.*Different: 0/),
  });
  const view = async (of: Api, path: string, ignored: string[]) =>
    JSON.parse(JSON.stringify(await of.ok('GET', path)), (key, value) =>
      ['organization_id', ...ignored].includes(key) ? undefined : value,
    );
  const whole = [
    '/v1/metadata/purposes?$translations=true',
    '/v1/metadata/purposes/news/versions',
    '/v1/metadata/partners',
    '/v1/preferences',
    `/v1/consents/proofs/${proofs_id[0]}`,
    eventsPath('ana', '?$all_regulations=true'),
  ];
  for (const path of whole) expect(await view(api, path, [])).toEqual(await view(source, path, []));
  const ownFields = ['created_at', 'updated_at', 'version'];
  for (const id of ['ana', 'bare', 'future'])
    expect(await view(api, userPath(id), ownFields)).toEqual(await view(source, userPath(id), ownFields));

  await source.ok('PATCH', eventsPath('ben', `/${pending.id}`), { status: 'confirmed' });
  expect(await move(...flags)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Stored 1 events and 0 proofs'),
  });
  expect([await api.choicesOf('ben'), await changesOf(api), readdirSync(folder)]).toEqual([{ news: true }, [], []]);
});

test("Didomi's paging, limits and breaks are borne, and every difference is listed", async () => {
  const didomi = stoppedAfterTest(await new Imitation().start());
  didomi.lists = {
    '/metadata/purposes': ['a', 'b', 'news'].map((id) => ({
      id,
      organization_id: null,
      description: id,
      details: { en: '' },
      reference: { iab2: 1 },
      novel: 1,
    })),
    '/metadata/partners': [{ id: 'maps', name: 'Maps', namespaces: { iab2: 9 }, website: null }],
    '/metadata/numeric-purposes': ['a', 'b', 'news'].map((id, n) => ({ metadata_purpose_id: id, numeric_id: 5 + n })),
  };
  didomi.proofs = { 'form.pdf': PDF };
  const oldSchema = {
    consents: { purposes: [{ id: 'news', enabled: true, preferences: [{ id: 'weekly', enabled: true }] }] },
  };
  didomi.users = [
    user('ana', {
      statuses: { gdpr: status({ news: true }) },
      events: [event('e1', {}, { ...oldSchema, proofs_id: ['form.pdf', 'gone.pdf'] })],
    }),
    user('direct', { statuses: { gdpr: status({ news: false, a: true }) }, events: [event('e2', { news: true })] }),
    user('odd', {
      statuses: { gdpr: status({ news: true }) },
      events: [event('e3', { news: false }), event('e4', { a: true }, { status: 'pending_approval' })],
    }),
    user('us', {
      statuses: { cpra: status({ a: false }) },
      events: [event('e5', { a: false }, { regulation: 'cpra' })],
    }),
  ];
  const flags = ['--url', didomi.url, '--key', 'k', '--secret', 's', '--source-organization', 'acme'];

  const mishaps = [[429, { 'retry-after': '1' }], [502]];
  didomi.interfere = (path, query) =>
    path === '/metadata/partners'
      ? mishaps.shift()
      : query.has('$cursor')
        ? [429, { 'retry-after': '86400' }]
        : undefined;
  expect(await move(...flags)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/"direct".*differs.*Run the command again to resume/s),
  });
  const [throttled, next] = didomi.requests.filter(({ path }) => path === '/metadata/partners');
  expect(next.atMs - throttled.atMs).toBeGreaterThanOrEqual(990);

  didomi.requests.length = 0;
  didomi.interfere = () => void (didomi.requests.length === 3 && didomi.endSession());
  expect(await move(...flags)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(
      'user "odd", gdpr: purposes.news.enabled is true at the source, and false here\nCompared 4 statuses. Different: 1. Not copied: 1.',
    ),
  });
  expect(didomi.requests.flatMap(({ query }) => query.get('user_id') ?? [])).toEqual(['id-odd', 'id-us']);
  expect([await api.choicesOf('ana'), await api.choicesOf('direct'), await api.choicesOf('us', 'cpra')]).toEqual([
    { news: true },
    { a: true, news: false },
    { a: false },
  ]);
  expect((await api.ok('GET', eventsPath('ana', '/e1'))).didomi_consents).toEqual(oldSchema.consents);
  expect((await api.ok('GET', '/v1/consents/proofs/form.pdf')).file).toBe(PDF);
  expect(await api.ok('GET', '/v1/metadata/purposes/news')).toMatchObject({
    description: 'news',
    numeric_id: 7,
    reference: '{"iab2":1}',
  });
  expect((await api.ok('GET', '/v1/metadata/partners/9')).id).toBe('maps');
});

test('a batch export is read in each likely form, and only its finished days', async () => {
  const write = (day: string, lines: unknown[], isFinished = true) => {
    const path = join(folder, 'export', 'export-id=1', `date=${day}`, 'users');
    mkdirSync(path, { recursive: true });
    writeFileSync(join(path, 'part.json.gz'), gzipSync(lines.map((line) => JSON.stringify(line)).join('\n')));
    if (isFinished) writeFileSync(join(path, '_SUCCESS'), '');
  };
  const [granted, refused] = [
    event('e1', { news: true }),
    event('e2', { news: false }, { created_at: 1_680_000_000_000 }),
  ];
  write('2023-01-02', [{ user: user('ana', { consents: granted.consents }), events: [granted] }, 'nonsense']);
  write('2023-04-01', [
    user('ana', { consents: refused.consents, events: [granted, refused] }),
    { data: [user('bare', { consents: { ...status({ news: true }), vendors: { disabled: ['maps'] } } })] },
  ]);
  write('2023-04-02', [user('early')], false);

  const { code, stdout, stderr } = await move('--folder', join(folder, 'export'));
  expect([code, stdout]).toEqual([1, expect.stringContaining('Compared 2 statuses. Different: 0. Not copied: 2.')]);
  expect(stderr).toMatch(/date=2023-04-02.*no _SUCCESS.*part.json.gz, line 2: /s);
  expect([await api.choicesOf('ana'), await api.choicesOf('bare')]).toEqual([{ news: false }, { news: true }]);
  expect((await api.ok('GET', eventsPath('ana'))).data).toHaveLength(2);
  expect((await api.send('GET', userPath('early'))).status).toBe(404);
});

test('there is no source unless one is named', async () => {
  expect(await move('--key', 'k', '--secret', 's')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Name the source'),
  });
});
