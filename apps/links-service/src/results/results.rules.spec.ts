import { choicesOf } from '@assent/choices';
import { confirmationState, resultOf } from './results.rules';

const MADE = 100;

test.each([
  ['has not been used', ['differs'], 50, {}, 'new'],
  ['would renew an older choice', ['holds'], 50, {}, 'new'],
  ['has been used', ['holds'], 200, {}, 'used'],
  ['would undo a later choice', ['holds', 'differs'], 200, {}, 'again'],
  ['has no date, and may have been used', ['holds'], 50, { issuedAtMs: undefined }, 'standing'],
  ['dates its choice, and may have been used', ['holds'], 50, { isUndated: false }, 'standing'],
  ['confirms what is pending, though granted otherwise', ['holds'], 200, { isPending: true }, 'new'],
  ['has confirmed a grant that has lapsed', ['lapsed'], 50, { isStored: true }, 'again'],
  ['has confirmed an event with no choices', [], 0, { isStored: true }, 'used'],
])('a link that %s', (_what, verdicts, atMs, use, state) => {
  const standing = { verdicts, earliestMs: atMs, latestMs: atMs };
  expect(confirmationState(standing, { issuedAtMs: MADE, isUndated: true, ...use })).toBe(state);
});

test.each([
  ['took effect', ['holds', 'holds'], false, ['news', 'ads'], undefined],
  ['is under a former ID', ['differs', 'differs'], false, ['ads'], ['news']],
  ['cannot be looked up', undefined, false, ['ads'], undefined],
  ['is pending', ['differs', 'holds'], true, ['ads'], ['news']],
  ['is pending, and cannot be looked up', undefined, true, undefined, ['news', 'ads']],
])('a grant and a refusal in an event that %s', (_what, verdicts, isPending, ...lists) => {
  const purposes = [
    { id: 'news', enabled: true },
    { id: 'ads', enabled: false },
  ];
  const { choices, missed } = resultOf(choicesOf('gdpr', { purposes }), verdicts, { isPending });
  expect([choices, missed?.others].map((each) => each?.purposes?.map(({ id }) => id))).toEqual(lists);
});
