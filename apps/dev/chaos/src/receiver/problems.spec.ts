import { webhookProblems } from './problems';

const status = (enabled: boolean) => ({ 'purposes/news': enabled });
const user = (version: number, now: boolean, before?: boolean) => ({
  ...{ name: 'ana', regulation: 'gdpr', version, status: status(now) },
  before: before === undefined ? undefined : status(before),
});

const event = {
  ...{ id: 'e', status: 'confirmed', regulation: 'gdpr', created_at: '2024-01-01', updated_at: '2024-01-01' },
  consents: { purposes: [{ id: 'news', enabled: false }] },
};

/** Somebody is erased, and comes back as a new user. */
const cleanRun = () =>
  [
    { type: 'user.created', userId: 'old', user: user(1, true) },
    { type: 'user.deleted', userId: 'old', user: user(1, true) },
    { type: 'event.created', userId: 'new', event },
    { type: 'user.created', userId: 'new', user: user(1, false) },
    { type: 'user.updated', userId: 'new', user: user(2, true, false) },
    { type: 'user.updated', userId: 'new', user: user(3, false, true) },
  ].map((arrival, index) => ({ ...arrival, names: ['ana'], deliveryId: `d${index}`, sequence: index + 1 }));

const stored = [{ id: 'new', name: 'ana', eventIds: ['e'], statuses: { gdpr: status(false), cpra: {} } }];

test('a clean run passes, also with late repeats', () => {
  const arrivals = cleanRun();
  expect(webhookProblems([...arrivals, arrivals[0], arrivals[4]], stored)).toEqual([]);
});

test.each([
  ['a lost erasure', [0, 2, 3, 4, 5], 'The receiver believes that old is'],
  ['a lost event', [0, 1, 3, 4, 5], 'No webhook announced the event e'],
  ['a status that its events do not give', [0, 1, 3, 4, 5], 'By their events, new has'],
  ['a lost user', [0, 1, 2, 4, 5], 'No webhook announced the user new'],
  ['a lost change', [0, 1, 2, 3, 5], 'a webhook is missing before 6'],
  ['a lost last change', [0, 1, 2, 3, 4], 'The receiver believes that new is'],
  ['swapped changes', [0, 1, 2, 3, 5, 4], 'For new, webhook 5 came after 6'],
  ['an erasure that comes after the return', [0, 2, 3, 1, 4, 5], 'For ana, webhook 2 came after 4'],
])('%s is found', (_title, order, problem) => {
  const arrivals = order.map((index) => cleanRun()[index]);
  expect(webhookProblems(arrivals, stored)).toContainEqual(expect.stringContaining(problem));
});
