import { randomBytes } from 'node:crypto';
import { Api, send, waitFor, daysAgo } from '@assent/test-stack';
import { parse } from 'csv-parse/sync';
import { addPurpose, reword, withPurposes } from '../catalogue/catalogue';
import { newOrganization, sql, userPath } from '../support';
import { download, eventOf, idsOf, reasonsOf, rowsOf, storeAll } from './audience';

const CHECK = '/v1/consents/check';
const PENDING = { status: 'pending_approval' };

/** The check gives these reasons, and both lists agree with it. */
async function expectReasons(api: Api, expected: Record<string, string>, question = {}) {
  const ids = Object.keys(expected);
  const reasons = await reasonsOf(api, ids, question);
  expect(Object.fromEntries(ids.map((id, index) => [id, reasons[index]]))).toEqual(expected);
  const having = (...wanted: string[]) => ids.filter((id) => wanted.includes(expected[id])).sort();
  expect(await idsOf(api, question)).toEqual(having('granted'));
  expect(await idsOf(api, { ...question, suppression: true })).toEqual(having('refused', 'expired'));
}

test('the check and both lists heed names, lapsing, pending events, former IDs and the regulation', async () => {
  const api = await newOrganization();
  const { id: alias } = await addPurpose(api, 'news', { lifetime_days: 30 });
  const vendors = { enabled: Array.from({ length: 900 }, (_, n) => `v${n}`) };
  await storeAll(api, [
    eventOf('granted', { news: true }),
    eventOf('wide', {}, { consents: { vendors } }),
    eventOf('wide', { ...Object.fromEntries(vendors.enabled.slice(0, 50).map((id) => [id, false])), [alias]: true }),
    eventOf('left', { news: true }),
    eventOf('left', { [alias]: false }),
    eventOf('back-dated', { news: false }),
    eventOf('back-dated', { news: true }, { created_at: daysAgo(2) }),
    eventOf('lapsed', { news: true }, { created_at: daysAgo(31) }),
    eventOf('cleared', { news: true }),
    eventOf('cleared', { news: null }),
    eventOf('objector', {}, withPurposes({ id: 'news', enabled_li: false })),
    eventOf('pending', { [alias]: true }, PENDING),
    eventOf('pending-other', { ads: true }, PENDING),
    eventOf('left', { news: true }, PENDING),
    eventOf(
      'imitator',
      {},
      withPurposes({ id: 'ads', metadata: { x: [['gdpr', 'purposes', 'news', 'enabled'], true, Date.now(), 1] } }),
    ),
    eventOf('cpra', { news: true }, { regulation: 'cpra' }),
    eventOf('old-no', { news: false }),
    eventOf('old-yes', { news: true }),
    eventOf('', { news: true }, { user: { id: 'anonymous' } }),
  ]);
  await api.ok('PATCH', userPath('old-no'), { organization_user_id: 'new-no' });
  await api.ok('PATCH', userPath('old-yes'), { organization_user_id: 'new-yes' });

  const expected = {
    granted: 'granted',
    wide: 'granted',
    left: 'refused',
    'back-dated': 'refused',
    lapsed: 'expired',
    cleared: 'no_choice',
    objector: 'refused',
    pending: 'pending',
    'pending-other': 'no_choice',
    imitator: 'no_choice',
    cpra: 'no_choice',
    'old-no': 'refused',
    'new-no': 'refused',
    'old-yes': 'unknown_user',
    'new-yes': 'granted',
    GRANTED: 'unknown_user',
    anonymous: 'unknown_user',
  };
  await expectReasons(api, expected);
  await expectReasons(api, expected, { purpose: alias });
  await expectReasons(api, { cpra: 'granted', left: 'no_choice', pending: 'no_choice' }, { regulation: 'CPRA' });
  const { data } = await api.ok('GET', '/v1/consents/stats?purpose=news');
  expect(data).toMatchObject([{ granted: 4, refused: 4, lapsed: 1 }]);

  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { user_id_matching: 'email' });
  expect(await reasonsOf(api, [' GRANTED', 'Left', 'OLD-NO', 'OLD-YES', 'Pending'])).toEqual([
    'granted',
    'refused',
    'refused',
    'unknown_user',
    'pending',
  ]);

  // A refusal for a former ID makes a second user, and the ID is still listed once. A grant takes the ID.
  await api.choose('old-yes', { news: false });
  await api.choose('old-no', { news: true });
  await reword(api, 'news', 'Second', { requires_new_consent: true });
  await api.choose('wide', { news: true });
  const later = { granted: 'expired', 'old-no': 'expired', 'old-yes': 'refused', 'new-yes': 'refused' };
  const { GRANTED: _other, ...exact } = expected;
  await expectReasons(api, { ...exact, ...later });
});

test('a channel and a preference value must each be agreed to as well, also in a status of the first release', async () => {
  const api = await newOrganization();
  const chose = (id: string, sms: boolean | null, value: string | null, enabled = true) =>
    eventOf(
      id,
      {},
      {
        consents: {
          purposes: [{ id: 'news', enabled, values: { topics: { value } } }],
          channels: [{ id: 'sms', enabled: sms }],
        },
      },
    );
  await storeAll(api, [
    chose('both', true, 'cycling, travel'),
    chose('no-sms', false, 'travel'),
    chose('other-topic', true, 'travelling'),
    chose('silent', null, null),
    chose('left', true, 'travel', false),
    eventOf('old', { news: false }),
  ]);
  const ledger = [
    [['', 'country'], 'FR', 1, 1],
    [['gdpr', 'channels', 'sms', 'enabled'], true, 1, 1],
    [['gdpr', 'purposes', 'news', 'enabled'], true, 1, 1],
  ];
  await sql(
    `UPDATE consents.users SET status = NULL, stamps = NULL, choices_entries = NULL, ledger = $2 WHERE organization_id = $1 AND organization_user_id = 'old'`,
    [api.organizationId, JSON.stringify(ledger)],
  );
  const common = { both: 'granted', silent: 'no_choice', left: 'refused' };
  await expectReasons(
    api,
    { ...common, 'no-sms': 'refused', 'other-topic': 'granted', old: 'granted' },
    { channel: 'sms' },
  );
  for (const question of [{ preference: 'topics', value: 'travel' }, { preference_value: 'travel' }])
    await expectReasons(api, { ...common, 'no-sms': 'granted', 'other-topic': 'refused', old: 'no_choice' }, question);
});

test('a slip is refused or warned of, and 10,000 long IDs fit', async () => {
  const api = await newOrganization();
  await api.choose('ana', { news: true });
  const ids = Array.from({ length: 10_000 }, (_, n) => (n % 2500 === 7 ? 'ana' : `${n}@${'long.'.repeat(40)}example`));
  expect(await reasonsOf(api, ids)).toEqual(ids.map((id) => (id === 'ana' ? 'granted' : 'unknown_user')));
  expect(await reasonsOf(api, [])).toEqual([]);

  const ask = (more: object) => api.send('POST', CHECK, { purpose: 'news', organization_user_ids: ['ana'], ...more });
  for (const [more, status, field] of [
    [{ organization_user_ids: [...ids, 'one more'] }, 400, 'organization_user_ids'],
    [{ chanel: 'sms' }, 400, 'chanel'],
    [{ preference: 'topics' }, 400, 'value'],
    [{ purpose: undefined }, 400, 'purpose'],
    [{ organization_id: 'another' }, 403, undefined],
    [{ organization_user_ids: ['x'.repeat(9_000_000)] }, 413, undefined],
  ] as const) {
    const { body } = await ask(more);
    expect([body.code, Object.keys(body.errors)[0]]).toEqual([status, field]);
  }
  const warningOf = async (more: object) => (await ask(more)).headers.get('assent-warning');
  expect(await warningOf({})).toBeNull();
  expect(await warningOf({ purpose: 'nwes' })).toBe('unknown_purpose');
  expect(await warningOf({ organization_user_ids: ['ana '] })).toBe('suspect_user_id');
  expect((await download(api, { purpose: 'nwes', suppression: true })).headers.get('assent-warning')).toBe(
    'unknown_purpose',
  );
  expect((await download(api, { supression: true })).status).toBe(400);
  expect(await reasonsOf(await newOrganization(), ['ana'])).toEqual(['unknown_user']);
});

test('the CSV keeps cells as text, and its links unsubscribe', async () => {
  const api = await newOrganization();
  const cells = { 'zoë@example.com': '', '=1+1': "'", '+33600000001': "'", '007': "'", 'a,"b"\nc': '', '42': '' };
  const created_at = daysAgo(3);
  await storeAll(
    api,
    Object.keys(cells).map((id) => eventOf(id, { news: true }, { created_at, regulation: 'cpra' })),
  );
  const query = { regulation: 'cpra' };

  const response = await download(api, { ...query, format: 'csv' });
  expect(response.headers.get('content-disposition')).toBe('attachment; filename="audience-news.csv"');
  const text = Buffer.from(await response.arrayBuffer()).toString();
  expect(text).toMatch(/^\ufefforganization_user_id,chosen_at\r\n[^]*"\r\n$/);
  expect(parse(text, { from: 2, bom: true }).sort()).toEqual(
    Object.entries(cells)
      .map(([id, mark]) => [mark + id, created_at])
      .sort(),
  );

  const [row] = await rowsOf(api, { ...query, links: true, preference_links: true });
  expect(row).toMatchObject({
    list_unsubscribe: `<${row.unsubscribe_url}>`,
    list_unsubscribe_post: 'List-Unsubscribe=One-Click',
    preferences_url: expect.stringContaining(api.url),
  });
  expect(row.unsubscribe_url.length).toBeLessThanOrEqual(200);
  const kept = 'SELECT kept_until FROM consents.link_templates WHERE organization_id = $1';
  const templates = await sql(kept, [api.organizationId]);
  expect(templates.map(({ kept_until }) => kept_until.toISOString() > daysAgo(-5 * 365))).toEqual([true, true]);
  expect((await send('POST', row.unsubscribe_url, row.list_unsubscribe_post)).status).toBe(200);
  expect(await rowsOf(api, { ...query, suppression: true })).toEqual([
    { organization_user_id: row.organization_user_id, chosen_at: expect.any(String), reason: 'refused' },
  ]);

  const key = await api.ok('POST', '/v1/keys', { name: 'Reports', scopes: ['read'] });
  const reader = await Api.logIn(api.url, { ...api.credentials, api_key: key.id, api_secret: key.secret });
  expect(await idsOf(reader, query)).toHaveLength(5);
  for (const name of ['links', 'preference_links']) expect((await download(reader, { [name]: true })).status).toBe(403);
});

test('a long download has everyone once, waits for its reader, and cannot break off unseen', async () => {
  const api = await newOrganization();
  const noise = () => randomBytes(100_000).toString('base64');
  await storeAll(api, [
    eventOf('model', { news: true }),
    ...Array.from({ length: 25 }, (_, n) =>
      eventOf(`large-${n}`, {}, withPurposes({ id: 'news', enabled: true, metadata: { note: noise() } })),
    ),
  ]);
  const large = Array.from({ length: 25 }, (_, n) => `large-${n}`);
  expect(await reasonsOf(api, large)).toEqual(large.map(() => 'granted'));
  await sql(
    `INSERT INTO consents.users (ref, organization_id, id, organization_user_id, user_key, version, arrivals, last_received_at,
       edits, created_at, updated_at, status, stamps)
     SELECT gen_random_uuid(), organization_id, n, n || repeat('x', 500), n, 1, 1, now(), edits, now(), now(), status, stamps
     FROM consents.users, generate_series(1, 6000) n WHERE organization_id = $1 AND organization_user_id = 'model'`,
    [api.organizationId],
  );
  const ids = await idsOf(api);
  expect([ids.length, new Set(ids).size]).toEqual([6026, 6026]);

  await waitFor('the counts', async () => (await api.ok('GET', '/v1/consents/stats')).data[0]?.granted === 6026);

  // With links it is far more than the sockets hold, so the last user is not read before the reader goes on.
  const response = await download(api, { links: true, preference_links: true });
  const damage = `UPDATE consents.users SET stamps = replace(stamps, $2, $3) WHERE organization_user_id = '6000' || repeat('x', 500) AND organization_id = $1`;
  await sql(damage, [api.organizationId, '],true,', '],torn,']);
  let text = '';
  const read = async () => {
    for await (const chunk of response.body) text += Buffer.from(chunk).toString();
  };
  await expect(read()).rejects.toThrow('terminated');
  await sql(damage, [api.organizationId, '],torn,', '],true,']);
  expect(text.endsWith('\n')).toBe(false);
});
