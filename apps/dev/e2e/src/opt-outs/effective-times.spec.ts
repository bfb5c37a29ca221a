import { type Api, eventWith, send } from '@assent/test-stack';
import { eventsPath } from '../support';
import { historyOf } from '../support/devices';
import { Doors, LINK_DOORS, ago, oneClick, showsButton, warningsIn } from './doors';

const KINDS = ['pre-authorized link', 'digest link'];

let doors: Doors;
let api: Api;
beforeEach(async () => {
  doors = await Doors.open();
  ({ api } = doors);
});

describe('a back-dated refusal', () => {
  beforeEach(() => api.choose('u', { ads: true, news: false }, { created_at: ago(30) }));

  test.each([...LINK_DOORS, 'token'])('%s: counts from now, and a grant beside it from its date', async (door) => {
    expect(await doors.choose(door, 'u', { ads: false, news: true }, { created_at: ago(60) })).toEqual(
      door.endsWith('one-click') ? ['grant_not_applied'] : [],
    );
    await api.choose('u', { ads: true }, { created_at: ago(1) });
    expect(await api.choicesOf('u')).toEqual({ ads: false, news: false });
    await api.choose('u', { ads: true });
    expect(await api.choicesOf('u')).toEqual({ ads: true, news: false });
  });

  test.each(['API', 'device', 'import'])('%s: keeps its date, and says that it lost', async (door) => {
    expect(await doors.choose(door, 'u', { ads: false }, { created_at: ago(60) })).toEqual(['refusal_superseded']);
    expect((await api.choicesOf('u')).ads).toBe(true);
  });

  test('says that it lost also if it clears the choice, or is written into an old event', async () => {
    expect(await doors.choose('API', 'u', { ads: null }, { id: 'old', created_at: ago(60) })).toEqual([
      'refusal_superseded',
    ]);
    const reply = await api.send('PATCH', eventsPath('u', '/old'), eventWith({ ads: false }));
    expect(warningsIn(reply)).toEqual(['refusal_superseded']);
  });

  test.each(['digest link', 'token', 'API'])('%s: cannot be made to outrank a later grant', async (door) => {
    await doors.choose(door, 'u', { ads: false }, { refusals_effective_at: { '*': '2099-01-01T00:00:00Z' } });
    await api.choose('u', { ads: true });
    expect((await api.choicesOf('u')).ads).toBe(true);
  });
});

test.each(LINK_DOORS)(
  '%s: an old event that is turned into a refusal beats a later grant, and only that does',
  async (door) => {
    await api.choose('u', { ads: true, news: true, maps: false }, { id: 'old', created_at: ago(60) });
    await api.choose('u', { ads: true, news: false, maps: true }, { created_at: ago(30) });
    const url = await doors.link(door, 'u', { id: 'old', ...eventWith({ ads: false }) }, 'event.update');
    expect(await doors.follow(door, url)).toMatchObject({ status: 200, body: '' });
    expect(await api.choicesOf('u')).toEqual({ ads: false, maps: true, news: false });
  },
);

test('a refusal written into a pending event takes effect', async () => {
  await api.choose('u', { ads: true });
  await api.choose('u', { ads: true, news: true }, { id: 'opt-in', status: 'pending_approval' });
  await oneClick(await doors.link('digest', 'u', { id: 'opt-in', ...eventWith({ ads: false }) }, 'event.update'));
  expect(await api.choicesOf('u')).toEqual({ ads: false });
});

test('the time of a click outlasts a rebuild, an edit, a merge, and an export', async () => {
  await api.choose('u', { ads: true, news: true }, { id: 'old', created_at: ago(90) });
  await api.choose('u', { ads: true, news: true }, { created_at: ago(30) });
  await doors.choose('token', 'u', { ads: false }, { id: 'click', created_at: ago(60) });
  await oneClick(await doors.link('digest', 'u', { id: 'old', ...eventWith({ news: false }) }, 'event.update'));
  await api.choose('u', { maps: true }, { id: 'gone' });
  await api.ok('DELETE', eventsPath('u', '/gone'));
  await api.ok('PATCH', eventsPath('u', '/click'), { metadata: { checked: true } });
  const { user } = await api.choose('v', { ads: true, news: true }, { created_at: ago(10) });
  await api.ok('POST', `/v1/consents/users/${user.id}/merge`, { organization_user_id: 'u' });

  expect(await api.choicesOf('v')).toEqual({ ads: false, news: false });
  expect(await (await doors.copy()).statuses()).toEqual(await doors.statuses());
  expect((await doors.cli(['import', '-'], (await doors.cli(['export'])).stdout)).stdout).toContain(
    'Already there: 4.',
  );
});

describe.each(KINDS)('a %s', (kind) => {
  test.each([
    ['with an event id', 'event.create', { id: 'bye' }],
    ['with an event id and a date', 'event.create', { id: 'bye', created_at: '2020-01-01' }],
    ['that updates an event', 'event.update', { id: 'signup' }],
  ])('%s shows the button to someone who subscribed again, and a POST acts', async (_title, action, more) => {
    await api.choose('u', { ads: true }, { id: 'signup' });
    const url = await doors.link(kind, 'u', { ...more, ...eventWith({ ads: false }) }, action);
    await send('GET', url);
    const history = await historyOf(api, 'u');
    expect(showsButton(await send('GET', url))).toBe(false);
    await oneClick(url);
    expect(await historyOf(api, 'u')).toEqual(history);

    for (const body of ['assent_button=1', 'List-Unsubscribe=One-Click']) {
      await api.choose('u', { ads: true });
      expect([showsButton(await send('GET', url)), await api.choicesOf('u')]).toEqual([true, { ads: true }]);
      expect([(await send('POST', url, body)).status, await api.choicesOf('u')]).toEqual([200, { ads: false }]);
    }
  });

  test.each(['unused', 'used'])('that confirms, %s, does not subscribe someone who refused since', async (state) => {
    await api.choose('u', { news: true }, { id: 'opt-in', status: 'pending_approval' });
    const url = await doors.link(kind, 'u', { id: 'opt-in', status: 'confirmed' }, 'event.update');
    if (state === 'used') await send('GET', url);
    await doors.choose('one-click', 'u', { news: false });

    expect([showsButton(await send('GET', url)), await api.choicesOf('u')]).toEqual([true, { news: false }]);
    await send('POST', url, 'assent_button=1');
    expect(await api.choicesOf('u')).toEqual({ news: true });
  });

  test('that confirms sees a refusal, also if the request is dated ahead and was edited since', async () => {
    await api.choose('u', { news: true }, { id: 'opt-in', status: 'pending_approval', created_at: ago(-1) });
    await doors.choose('one-click', 'u', { news: false });
    for (const step of [1, 2]) await api.ok('PATCH', eventsPath('u', '/opt-in'), { metadata: { step } });
    const url = await doors.link(kind, 'u', { id: 'opt-in', status: 'confirmed' }, 'event.update');
    expect([showsButton(await send('GET', url)), await api.choicesOf('u')]).toEqual([true, { news: false }]);
  });

  test('that confirms acts at once if the refusal came before the request', async () => {
    await api.choose('u', { news: false }, { created_at: ago(1) });
    await api.choose('u', { news: true }, { id: 'opt-in', status: 'pending_approval' });
    await send('GET', await doors.link(kind, 'u', { id: 'opt-in', status: 'confirmed' }, 'event.update'));
    expect(await api.choicesOf('u')).toEqual({ news: true });
  });
});

test('a pre-authorized grant shows the button only if the person refused after it was made', async () => {
  await api.choose('u', { news: false }, { created_at: ago(1) });
  const { url } = await api.createLink('u', { news: true });
  expect([showsButton(await send('GET', url)), await api.choicesOf('u')]).toEqual([false, { news: true }]);
  await api.choose('u', { news: false });
  expect([showsButton(await send('GET', url)), await api.choicesOf('u')]).toEqual([true, { news: false }]);
});

test("a scanner's confirmation that races a refusal never wins", async () => {
  await Promise.all(
    [...'abcdefghij'].map(async (id) => {
      await api.choose(id, { news: true }, { id: `opt-in-${id}`, status: 'pending_approval' });
      const url = await doors.link('digest', id, { id: `opt-in-${id}`, status: 'confirmed' }, 'event.update');
      await Promise.all([doors.choose('digest one-click', id, { news: false }), send('GET', url)]);
      expect(await api.choicesOf(id)).toEqual({ news: false });
    }),
  );
});
