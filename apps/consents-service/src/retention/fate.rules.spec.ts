import { Catalogue } from '../catalogue/catalogue.rules';
import { Status } from '../status/status.rules';
import { DAY_MS, fateOf } from './fate.rules';

const NOW = Date.UTC(2026, 0);
const ago = (days: number) => NOW - days * DAY_MS;
const choice = (id: string, enabled: boolean, days: number, kind = 'purposes') => [
  ['gdpr', kind, id, 'enabled'],
  enabled,
  ago(days),
  1,
];
const names = [{ name: 'short', from: '2000-01-01T00:00:00.000Z', until: null }];
const catalogue = new Catalogue({
  is_strict: false,
  preferences: [],
  purposes: [{ id: 'short', names, lifetime_days: 10, last_version: 0, versions: [] }],
});

const erased = (erasedAs: string, suppresses = false) => ({ erasedAs, suppresses });

// prettier-ignore
test.each([
  ['an old grant that stands', [choice('news', true, 900)], {}, {}],
  ['an old grant of a channel', [choice('sms', true, 900, 'channels')], {}, {}],
  ['an old grant that has lapsed', [choice('short', true, 900)], {}, erased('inactive_users')],
  ['an old refusal', [choice('news', false, 101)], {}, erased('inactive_users', true)],
  ['a recent refusal beside an old one', [choice('news', false, 900), choice('ads', false, 99)], {}, {}],
  ['an old refusal, and a new sign-up', [choice('news', false, 900)], { pendingMs: ago(1) }, {}],
  ['an old refusal, and a new profile', [choice('news', false, 900), [['', 'country'], 'FR', NOW, 2]], {}, erased('inactive_users', true)],
  ['an old refusal, and no address', [choice('news', false, 900)], { hasAddress: false }, { isSpared: true }],
  ['an old refusal that was never confirmed', [], { pendingMs: ago(900), hasPendingRefusal: true }, erased('inactive_users', true)],
  ['no choice, and a new record', [], {}, {}],
  ['no choice, and an old record', [], { created_at: new Date(ago(101)) }, erased('inactive_users')],
  ['only a stale sign-up', [], { staleIds: ['a'], hasMore: false }, erased('pending_users')],
  ['no ID, and a grant', [choice('ads', true, 31)], { organization_user_id: null }, erased('anonymous_users')],
  ['no ID, and a newer grant', [choice('ads', true, 29)], { organization_user_id: null }, {}],
])('a user with %s', (_name, entries, more, fate) => {
  const user = { organization_user_id: 'ana', created_at: new Date(NOW), staleIds: [], hasMore: true, pendingMs: null, hasPendingRefusal: false, hasAddress: true };
  expect(fateOf({ ...user, status: Status.of(entries), catalogue, ...more }, { anonymous_days: 30, inactive_days: 100 }, NOW)).toEqual(fate);
  expect(fateOf({ ...user, status: Status.of(entries), ...more, staleIds: [] }, {}, NOW)).toEqual({});
});
