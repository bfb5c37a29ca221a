import { choicesIn, eventWith, waitFor } from '@assent/test-stack';
import { addPurpose, reword, versionsOf } from '../catalogue/catalogue';
import { DOORS, Doors } from '../opt-outs/doors';
import { eventsPath, newOrganization, sql, userPath } from '../support';
import { historyOf, historyPath, logProblems } from './evidence';

const QUIETLY = '&$disable_integrations=true';
const news = (from, to) => ({ regulation: 'gdpr', kind: 'purpose', id: 'news', field: 'enabled', from, to });

/** A moment after all writes so far, and before the next. */
async function now() {
  const atMs = Date.now() + 1;
  await waitFor('the clock to move on', () => Date.now() > atMs);
  return new Date(atMs).toISOString();
}

test('all that happens to a user is listed with its earlier values, also where no subscriber is told', async () => {
  const api = await newOrganization();
  const purpose = await addPurpose(api, 'news');
  const refusal = await api.choose('ana', { news: false }, { language: 'en' });
  await api.ok('PATCH', eventsPath('ana', `/${refusal.id}`) + QUIETLY, eventWith({ news: true }));
  await api.ok('DELETE', eventsPath('ana', `/${refusal.id}`) + QUIETLY);
  const pending = await api.choose('ana', { news: true }, { status: 'pending_approval', created_at: '2024-01-01' });
  await api.ok('PATCH', eventsPath('ana', `/${pending.id}`), { status: 'confirmed' });
  await api.ok('PATCH', userPath('ana'), { organization_user_id: 'ana2', country: 'FR' });
  const other = await api.choose('ben', { news: false });
  await api.ok('POST', `/v1/consents/users/${refusal.user.id}/merge`, { organization_user_id: 'ben' });

  const history = await historyOf(api, 'ana2');
  const [{ hash }] = await versionsOf(api, 'news');
  expect(history).toMatchObject([
    {
      type: 'event.created',
      event: refusal,
      claimed_at: refusal.created_at,
      actor: { type: 'key', id: api.credentials.api_key },
      changes: [news(null, false)],
      wording: [{ id: 'news', purpose_id: purpose.id, version: 1, hash, language: 'en', details: { en: 'First' } }],
    },
    { type: 'event.updated', previous_event: refusal, changes: [news(false, true)], integrations_disabled: true },
    { type: 'event.deleted', previous_event: eventWith({ news: true }), changes: [news(true, null)] },
    { type: 'event.created', claimed_at: '2024-01-01T00:00:00.000Z', effective_at: null, changes: [], wording: [] },
    { type: 'event.confirmed', previous_event: { status: 'pending_approval' }, changes: [news(null, true)] },
    { type: 'user.renamed', previous_organization_user_id: 'ana', user: { organization_user_id: 'ana2' } },
    { type: 'user.updated', changes: [{ kind: 'profile', id: 'country', from: null, to: 'FR' }] },
    { type: 'event.created', user: { organization_user_id: 'ben' }, event: other },
    {
      type: 'user.merged',
      merged_user: { id: other.user.id, organization_user_id: 'ben' },
      changes: [news(true, false)],
    },
  ]);
  expect(history[3].received_at).toBe(pending.updated_at);

  for (const [order, expected] of [
    ['', history],
    ['&$newest_first=true', history.toReversed()],
  ]) {
    const paged = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await api.ok('GET', `${historyPath('ana2')}${order}&$limit=2&$cursor=${cursor}`);
      paged.push(...page.data);
      ({ cursor } = page);
    }
    expect(paged).toEqual(expected);
  }
  expect(await logProblems(api)).toEqual([]);
});

test('each door is named as the actor, whatever source the event claims', async () => {
  const doors = await Doors.open();
  for (const door of DOORS) await doors.choose(door, 'ana', { [door]: false }, { source: { type: 'sdk-web' } });
  const actors = (await historyOf(doors.api, 'ana')).map(({ actor }) => actor.type);
  expect(actors).toEqual(['link', 'link', 'link', 'link', 'token', 'device', 'key', 'import']);
});

test('a user with no event has a history, and vendors are listed one by one', async () => {
  const api = await newOrganization();
  await api.ok('POST', '/v1/consents/users', { organization_user_id: 'ana' });
  const enabled = Array.from({ length: 400 }, (_, index) => `v${index}`);
  await api.choose('ana', {}, { consents: { vendors: { enabled } } });
  await api.choose('ana', {}, { consents: { vendors: { enabled: enabled.slice(1), disabled: ['v0'] } } });
  const [created, first, second] = await historyOf(api, 'ana');
  expect([created.type, first.changes.length]).toEqual(['user.created', 400]);
  expect(second.changes).toEqual([{ ...news(true, false), kind: 'vendor', id: 'v0' }]);
  expect(await logProblems(api)).toEqual([]);
});

describe('$as_of', () => {
  let api;
  const read = (userId, at) => api.ok('GET', `${userPath(userId)}&$as_of=${encodeURIComponent(at)}`);
  const asOf = async (userId, at) => choicesIn(await read(userId, at));
  beforeAll(async () => (api = await newOrganization()));

  test('counts each choice from its own time, and a confirmed one from its confirmation', async () => {
    await api.choose('ana', { news: false }, { created_at: '2024-09-01' });
    await api.choose('ana', { news: true }, { created_at: '2024-03-01' });
    const { id } = await api.choose('ana', { ads: true }, { created_at: '2024-01-01', status: 'pending_approval' });
    await api.ok('PATCH', eventsPath('ana', `/${id}`), { status: 'confirmed' });

    expect(await asOf('ana', '2024-02-29')).toEqual({});
    expect(await asOf('ana', '2024-06-01')).toEqual({ news: true });
    expect(await asOf('ana', '2024-09-01T02:00:00+02:00')).toEqual({ news: false });
    const typed = await api.ok('GET', `${userPath('ana')}&$as_of=2024-09-01T01:59:59+02:00`);
    expect(choicesIn(typed)).toEqual({ news: true });
    expect(await asOf('ana', '2999-01-01')).toEqual({ ads: true, news: false });
    expect(await api.send('GET', `${userPath('ana')}&$as_of=1/6/2024`)).toMatchObject({ status: 400 });
  });

  test('an edit or a deletion does not reach into the past', async () => {
    const { id } = await api.choose('ben', { news: false });
    const refused = await now();
    await api.ok('PATCH', eventsPath('ben', `/${id}`) + QUIETLY, eventWith({ news: true }));
    const edited = await now();
    await api.ok('DELETE', eventsPath('ben', `/${id}`));
    expect(await asOf('ben', refused)).toEqual({ news: false });
    expect(await asOf('ben', edited)).toEqual({ news: true });
    expect(await asOf('ben', await now())).toEqual({});
  });

  test('a grant had lapsed only if it had then', async () => {
    await addPurpose(api, 'offers');
    await api.choose('cho', { offers: true });
    const before = await now();
    await reword(api, 'offers', 'Second', { requires_new_consent: true });
    expect((await read('cho', before)).consents.purposes).toMatchObject([{ version: 1, expired: false }]);
    expect((await read('cho', await now())).consents.purposes).toMatchObject([{ version: 1, expired: true }]);
  });
});

test('what something else wrote behind a history is put into it, and marked, before the next write', async () => {
  const api = await newOrganization();
  const { id } = await api.choose('ana', { news: false });
  await sql(`UPDATE consents.events SET content = jsonb_set(content, '{metadata}', '{"a":1}') WHERE id = $1`, [id]);
  await sql('UPDATE consents.users SET logged_at = NULL WHERE organization_id = $1', [api.organizationId]);
  await api.choose('ana', { ads: false });

  expect(await historyOf(api, 'ana')).toMatchObject([
    { type: 'event.created' },
    { type: 'event.updated', unexplained: true, actor: { type: 'unknown' }, event: { metadata: { a: 1 } } },
    { type: 'event.created', actor: { type: 'key' } },
  ]);
  expect(await logProblems(api)).toEqual([expect.stringContaining('was changed outside Assent')]);
});
