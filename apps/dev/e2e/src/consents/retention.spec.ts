import { daysAgo } from '@assent/test-stack';
import { reasonsOf } from '../audience/audience';
import { importList } from '../imports/imports';
import { changesOf, eventsPath, newOrganization, sql } from '../support';

const [GRANTED, REFUSED, WAITING, BOTH] = ['granted', 'refused', 'waiting', 'both'].map(
  (name) => `${name}@example.com`,
);
const old = (more = {}) => ({ created_at: daysAgo(400), ...more });
const warningsOf = ({ headers }) => headers.get('assent-warning');

test('retention is counted, and then run, and no refusal is forgotten', async () => {
  const api = await newOrganization();
  for (const id of [GRANTED, REFUSED, BOTH]) await api.choose(id, { news: true }, { created_at: daysAgo(500) });
  for (const id of [REFUSED, 'crm-1']) await api.choose(id, { news: false }, old());
  for (const id of [WAITING, BOTH]) await api.choose(id, { offers: true }, old({ status: 'pending_approval' }));
  await api.choose('', { ads: true }, old({ user: { id: 'device' } }));
  const retention = { pending_days: 30, anonymous_days: 390, inactive_days: 365 };
  const counts = {
    pending_events: 2,
    pending_users: 1,
    anonymous_users: 1,
    inactive_users: 1,
    suppressed: 1,
    spared: 1,
  };
  const run = (body = {}) => api.ok('POST', '/v1/retention/run', body);
  const users = async () => (await api.ok('GET', '/v1/consents/users')).data.map((user) => user.organization_user_id);

  expect(await run()).toMatchObject({ pending_events: 0, inactive_users: 0 });
  expect(await run({ dry_run: true, retention })).toMatchObject(counts);
  expect((await api.send('POST', '/v1/retention/run?dry_run=true')).status).toBe(400);
  await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, { retention: { pending_days: 30 } });
  expect(
    (
      await api.ok('PATCH', `/v1/organizations/${api.organizationId}`, {
        retention: { anonymous_days: 390, inactive_days: 365 },
      })
    ).retention,
  ).toEqual(retention);
  expect(await users()).toHaveLength(6);

  expect(await run()).toMatchObject({ ...counts, finished_at: expect.any(String) });
  expect(await users()).toEqual([GRANTED, BOTH, 'crm-1']);
  expect((await api.ok('GET', eventsPath(BOTH, '?status=pending_approval'))).data).toEqual([]);
  expect((await changesOf(api)).filter(({ type }) => type === 'user.deleted')).toHaveLength(3);
  await importList(api, `email,status,date\n${REFUSED},subscribed,2020-01-01`);
  await api.choose(REFUSED, { news: true });
  expect(await reasonsOf(api, [REFUSED])).toEqual(['suppressed']);
  expect((await api.ok('GET', '/v1/audit?action=retention.finished')).data).toMatchObject([
    { actor: { type: 'assent' }, details: counts },
  ]);
});

test('deleting a refusal warns of the grant that it revives, and a dry run only warns', async () => {
  const api = await newOrganization();
  const grant = await api.choose('ana', { news: true }, old());
  const refusal = await api.choose('ana', { news: false });
  expect(warningsOf(await api.send('DELETE', eventsPath('ana', `/${grant.id}?$dry_run=true`)))).toBeNull();
  expect(warningsOf(await api.send('DELETE', eventsPath('ana', `/${refusal.id}?$dry_run=true`)))).toBe('grant_revived');
  expect(await api.choicesOf('ana')).toEqual({ news: false });
  expect(warningsOf(await api.send('DELETE', eventsPath('ana', `/${refusal.id}`)))).toBe('grant_revived');
});

test('a change of lifetime, or a purpose that is created again, says how many it moves', async () => {
  const api = await newOrganization();
  const purpose = { id: 'news', description: 'News', details: 'Weekly' };
  await api.ok('POST', '/v1/metadata/purposes', purpose);
  for (const id of ['ana', 'bo']) await api.choose(id, { news: true }, old());
  await api.choose('cy', { news: true });
  const preview = (body: object) => api.ok('POST', '/v1/metadata/purposes/preview', body);

  expect(await preview({ id: 'news', lifetime_days: 365 })).toEqual({ gains: 0, loses: 2, is_complete: true });
  expect(await reasonsOf(api, ['ana'])).toEqual(['granted']);
  const { headers } = await api.send('PATCH', '/v1/metadata/purposes/news', { lifetime_days: 365 });
  expect([warningsOf({ headers }), headers.get('assent-audience-change')]).toEqual([
    'audience_changed',
    'gains=0, loses=2',
  ]);
  await api.ok('DELETE', '/v1/metadata/purposes/news');
  expect(await preview(purpose)).toMatchObject({ gains: 2, loses: 0 });
  expect(warningsOf(await api.send('POST', '/v1/metadata/purposes', purpose))).toBe('audience_changed');
});

test('days are counted in the time zone that is asked for, also those of an older release', async () => {
  const api = await newOrganization();
  await api.choose('ana', { news: true }, { created_at: '2026-03-28T18:14:59Z' });
  await api.choose('ana', { news: false }, { created_at: '2026-03-29T22:30:00Z', source: { reason: 'too_many' } });
  await api.choose('bo', { news: false }, { created_at: '2026-03-28T18:15:00Z' });
  const daysIn = async (timezone = '', range = 'from=2026-03-28&to=2026-03-30') => {
    const { data } = await api.ok('GET', `/v1/consents/stats?${range}${timezone && `&timezone=${timezone}`}`);
    return data[0].by_day.map((day) => `${day.date.slice(8)}: ${day.grants} ${day.withdrawals} ${day.first_refusals}`);
  };
  expect(await daysIn()).toEqual(['28: 1 1 1', '29: 0 1 0']);
  await sql('UPDATE consents.daily_counts SET quarters = NULL WHERE organization_id = $1', [api.organizationId]);
  await sql(
    String.raw`UPDATE consents.user_tallies SET lines = regexp_replace(lines, ',\d+\]', ']', 'g') WHERE organization_id = $1`,
    [api.organizationId],
  );

  expect(await daysIn('Europe/Paris')).toEqual(['28: 1 1 1', '30: 0 1 0']);
  expect(await daysIn('Asia/Kathmandu')).toEqual(['28: 1 0 0', '29: 0 1 1', '30: 0 1 0']);
  expect(await daysIn('Asia/Kathmandu', 'from=2026-03-29&to=2026-03-29')).toEqual(['29: 0 1 1']);
  expect((await api.send('GET', '/v1/consents/stats?timezone=Mars')).status).toBe(400);
});
