import { usersForNext } from './sharing';

/** `24!` is a slow transaction of 24 users. */
const runningOf = (text: string) =>
  text
    .split(' ')
    .filter(Boolean)
    .map((each) => ({ users: parseInt(each), isSlow: each.endsWith('!') }));

test.each([
  ['nobody waits', '', 0, 0],
  ['one user goes at once', '', 1, 1],
  ['a few go together', '', 24, 24],
  ['a few wait for the transaction before them', '5', 19, 0],
  ['enough for another do not wait', '5', 20, 20],
  ['nobody waits for a slow one', '24! 24!', 1, 1],
  ['many are split into thirds', '', 300, 100],
  ['those under way count towards the thirds', '100', 200, 100],
  ['those in a slow one do not', '100!', 90, 30],
  ['three transactions are the most, slow or not', '24 24! 24!', 500, 0],
])('%s', (_name, running, waiting, taken) => {
  expect(usersForNext(runningOf(running), waiting)).toBe(taken);
});
