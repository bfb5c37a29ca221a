import { Api, waitFor, daysAgo } from '@assent/test-stack';
import { Client } from 'pg';
import { PURPOSES, addPurpose, reword } from '../catalogue/catalogue';
import { eventsPath, newOrganization, shared, sql, userPath } from '../support';
import { eventOf, reasonsOf, sendBatch, storeAll } from './audience';

const BATCH = '/v1/consents/events/batch';
const DERIVED = ['count_progress', 'user_tallies', 'standing_counts', 'daily_counts'];

const statsOf = (api: Api, query = '') =>
  waitFor('the counts', async () => {
    const stats = await api.ok('GET', `/v1/consents/stats?${query}`);
    return stats.up_to_date && stats;
  });

/** Granted, refused and lapsed now, then grants and withdrawals. */
async function figuresOf(api: Api) {
  const [{ granted, refused, lapsed, grants, withdrawals }] = (await statsOf(api, 'purpose=news')).data;
  return [granted, refused, lapsed, grants, withdrawals];
}

async function expectRebuilt(api: Api) {
  const before = await statsOf(api);
  const id = `'${api.organizationId}'`;
  await sql(
    `SELECT pg_advisory_xact_lock(hashtext('assent.counts'), hashtext(${id}));
     ${DERIVED.map((table) => `DELETE FROM consents.${table} WHERE organization_id = ${id}`).join(';')}`,
  );
  expect(await statsOf(api)).toEqual(before);
}

test('statistics count moves by day and source, follow edits, merges and erasure, and can be rebuilt', async () => {
  const api = await newOrganization();
  expect(await statsOf(api)).toMatchObject({ regulations: [], total: 0, data: [] });
  const [early, late] = [daysAgo(9), daysAgo(2)];
  await storeAll(api, [
    eventOf('ana', { news: false }, { id: 'left', created_at: late, source: { type: 'support' } }),
    eventOf('ana', { news: true }, { created_at: early }),
    eventOf('ana', { news: false }),
    eventOf('bo', { news: true }, { id: 'joined', created_at: early }),
    eventOf('cy', { news: false, 'cy-only': true }, { created_at: late, source: { type: 'cy-phone' } }),
    eventOf('di', { news: true }, { id: 'asked', status: 'pending_approval' }),
    eventOf('di', { news: true }, { regulation: 'cpra' }),
  ]);
  const moved = (grants: number, withdrawals: number, first_refusals: number) => ({
    grants,
    withdrawals,
    first_refusals,
  });
  const stats = await statsOf(api);
  expect(stats).toMatchObject({ regulation: 'gdpr', regulations: ['cpra', 'gdpr'], total: 2 });
  expect(stats.data[0]).toEqual({
    purpose: 'news',
    names: ['news'],
    granted: 1,
    refused: 2,
    lapsed: 0,
    ...moved(2, 2, 1),
    by_day: [
      { date: early.slice(0, 10), ...moved(2, 0, 0) },
      { date: late.slice(0, 10), ...moved(0, 2, 1) },
    ],
    by_reason: [],
    by_source: [
      { source: 'api', ...moved(2, 0, 0) },
      { source: 'cy-phone', ...moved(0, 1, 1) },
      { source: 'support', ...moved(0, 1, 0) },
    ],
  });
  expect((await statsOf(api, 'days=7')).data[0]).toMatchObject({ granted: 1, ...moved(0, 2, 1) });
  expect((await statsOf(api, `to=${early.slice(0, 10)}`)).data[0]).toMatchObject(moved(2, 0, 0));
  await expectRebuilt(api);

  const refusal = { consents: { purposes: [{ id: 'news', enabled: false }] } };
  for (const [method, path, body, figures] of [
    ['PATCH', eventsPath('di', '/asked'), { status: 'confirmed' }, [2, 2, 0, 3, 2]],
    ['PATCH', eventsPath('bo', '/joined'), refusal, [1, 3, 0, 2, 3]],
    ['DELETE', eventsPath('bo', '/joined'), undefined, [1, 2, 0, 2, 2]],
    [
      'POST',
      '/v1/consents/users/di/merge?$by_organization_user_id=true',
      { organization_user_id: 'cy' },
      [1, 1, 0, 2, 2],
    ],
    ['DELETE', userPath('di'), undefined, [0, 1, 0, 1, 1]],
  ] as const) {
    await api.ok(method, path, body);
    expect([path, await figuresOf(api)]).toEqual([path, figures]);
  }
  await expectRebuilt(api);

  await api.ok('DELETE', userPath('ana'));
  await statsOf(api);
  for (const table of [...DERIVED.slice(1), 'uncounted_users'])
    expect(await sql(`SELECT * FROM consents.${table} WHERE organization_id = $1`, [api.organizationId])).toEqual([]);
});

test('statistics follow the catalogue and the clock, with no write', async () => {
  const api = await newOrganization();
  await storeAll(api, [
    eventOf('ana', { news: true }, { created_at: daysAgo(40) }),
    eventOf('bo', { news: true }, { created_at: daysAgo(40) }),
    eventOf('bo', { news: true }, { created_at: daysAgo(1) }),
    eventOf('cy', { news: true }, { created_at: daysAgo(3) }),
    eventOf('cy', { letter: false }),
    eventOf('di', { letter: true }),
  ]);
  expect(await figuresOf(api)).toEqual([3, 0, 0, 3, 0]);
  await addPurpose(api, 'news', { id: 'letter' });
  expect(await figuresOf(api)).toEqual([3, 1, 0, 4, 1]);
  expect((await statsOf(api)).data).toMatchObject([{ names: ['letter', 'news'] }]);
  await api.ok('PATCH', `${PURPOSES}/news`, { lifetime_days: 30 });
  expect(await figuresOf(api)).toEqual([2, 1, 1, 5, 1]);

  await api.choose('ed', { news: true }, { created_at: daysAgo(30 - 1 / 86_400) });
  await waitFor('the grant to lapse', async () => (await figuresOf(api))[2] === 2);
  await reword(api, 'news', 'Second', { requires_new_consent: true });
  await api.choose('di', { news: true });
  expect(await figuresOf(api)).toEqual([1, 1, 3, 7, 1]);
  await expectRebuilt(api);
});

test('each event of a batch has its own result, and sending it again changes nothing', async () => {
  const api = await newOrganization();
  const file = 'data:application/pdf;base64,JVBERi0xLjQK';
  const cases: [unknown, number, string[]?][] = [
    [eventOf('ana', { news: true }, { id: 'one', proofs: [file] }), 200],
    [eventOf('ana', { news: 'no' }), 400],
    [eventOf('nul\0', { news: true }), 400],
    [null, 400],
    [eventOf('bo', { news: true }, { organization_id: 'another' }), 403],
    [eventOf('bo', { news: true }, { id: 'one' }), 409],
    [eventOf('bo', { news: true }, { metadata: { note: 'x'.repeat(300_000) } }), 413],
    [eventOf('bo', { news: true }, { proofs_id: ['missing.pdf'] }), 400],
    [eventOf('ana', { news: false }, { id: 'two', created_at: daysAgo(1) }), 200, ['refusal_superseded']],
    [eventOf('cy', { news: true }, { id: 'three', regulation: 'gpdr' }), 200, ['misspelt_regulation']],
  ];
  const events = cases.map(([event]) => event);
  const { body, headers } = await api.send('POST', BATCH, { events });
  expect(body.data.map(({ status, warnings }) => [status, warnings])).toEqual(
    cases.map(([, status, warnings = []]) => [status, warnings]),
  );
  expect(body).toMatchObject({ stored: 3, failed: 7 });
  expect(body.data[0].event.proofs_id).toHaveLength(1);
  expect(body.data[1].error.errors).toHaveProperty(['consents.purposes[0].enabled']);
  expect(headers.get('assent-warning')).toBe('misspelt_regulation, refusal_superseded');

  const again = await api.ok('POST', BATCH, events);
  expect(again.data.map(({ event }) => event)).toEqual(body.data.map(({ event }) => event));
  expect((await api.ok('GET', eventsPath('ana'))).data).toHaveLength(2);
  for (const wrong of [{}, { events: Array(1001).fill({}) }, { events: [], regulation: 'cpra' }, '{'])
    expect((await api.send('POST', BATCH, wrong)).status).toBe(400);
});

test('a key that may only write neither merges users by a batch, nor learns whose a device is', async () => {
  const api = await newOrganization();
  await storeAll(api, [
    eventOf('', { news: true }, { user: { id: 'phone', organization_user_id: 'ana' } }),
    eventOf('', { ads: true }, { user: { id: 'laptop' } }),
  ]);
  const key = await api.ok('POST', '/v1/keys', { name: 'Forms', scopes: ['write'] });
  const writer = await Api.logIn(api.url, { ...api.credentials, api_key: key.id, api_secret: key.secret });
  const { data } = await sendBatch(writer, [
    eventOf('', { news: false }, { user: { id: 'phone' } }),
    eventOf('', { sms: false }, { user: { id: 'laptop', organization_user_id: 'ana' } }),
  ]);
  expect(data.map(({ event }) => event.user.organization_user_id)).toEqual([undefined, 'ana']);
  expect(await api.choicesOf('ana')).toEqual({ news: false, sms: false });
});

test('a thousand events past the size of a bus message apply in order, however they name their user', async () => {
  const api = await newOrganization();
  const events = Array.from({ length: 1000 }, (_, n) => {
    const [round, id] = [Math.floor(n / 50), `user-${n % 50}`];
    const user =
      round === 0
        ? { id: `device-${id}`, organization_user_id: id }
        : round % 3
          ? { id: `device-${id}` }
          : { organization_user_id: id };
    return eventOf(id, { news: (round + n) % 2 === 0 }, { user, metadata: { note: 'x'.repeat(1200) } });
  });
  await storeAll(api, events);
  const ids = Array.from({ length: 50 }, (_, n) => `user-${n}`);
  expect(await reasonsOf(api, ids)).toEqual(ids.map((_, n) => (n % 2 ? 'granted' : 'refused')));
  expect(await figuresOf(api)).toEqual([25, 25, 0, 500, 500]);
});

test.each([
  ['their ID', { organization_user_id: 'ana' }],
  ['a device that the first gives them', { id: 'phone' }],
])('a locked user holds up only their own events of a batch, which keep their order: by %s', async (_title, user) => {
  const api = await newOrganization();
  await api.choose('ana', { ads: true });
  const locker = new Client(shared.DATABASE_URL);
  await locker.connect();
  await locker.query('BEGIN');
  await locker.query('SELECT FROM consents.users WHERE organization_id = $1 FOR UPDATE', [api.organizationId]);
  const batch = sendBatch(api, [
    eventOf('ana', { news: true }, { user: { id: 'phone', organization_user_id: 'ana' } }),
    eventOf('bo', { news: true }),
    eventOf('ana', { news: false }, { user }),
  ]);
  await waitFor('the free user', async () => (await reasonsOf(api, ['bo']))[0] === 'granted').finally(() =>
    locker.end(),
  );
  expect(await batch).toMatchObject({ stored: 3 });
  expect(await reasonsOf(api, ['ana'])).toEqual(['refused']);
});
