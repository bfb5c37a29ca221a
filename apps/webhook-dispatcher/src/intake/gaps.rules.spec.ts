import { countDropped, countMissed, hasPassed } from './gaps.rules';

const at = (sequence: number, generation = 'a') => ({ generation, sequence });

test.each([
  ['every message', at(3), at(5), [4, 5], 0],
  ['some that another replica has stored', at(4), at(5), [3, 4, 5], 0],
  ['only such', at(9), at(5), [5], 0],
  ['a gap at the start', at(1), at(5), [4, 5], 2],
  ['a gap in the middle', at(1), at(5), [2, 5], 2],
  ['a gap at the end', at(1), at(5), [], 4],
  ['a gap that another replica has filled', at(3), at(5), [1, 4, 5], 0],
  ['another generation', at(0), at(1, 'b'), [1], Infinity],
])('dropped messages, with %s', (_name, stored, reached, read, expected) => {
  const messages = read.map((sequence) => ({ sequence }));
  expect(countDropped(stored, reached, messages)).toBe(expected);
});

test.each([
  ['the outbox keeps them all', 10, 100, 100, 0],
  ['some have expired', 10, 100, 104, 4],
  ['sequences have gaps', 10, 100, 500, 10],
  ['the stream lost nothing', 0, 100, 500, 0],
  ['the stream was lost', Infinity, 100, 104, 4],
  ['nothing is known of either', Infinity, 0, 104, 0],
])('missed changes, when %s', (_name, dropped, lowWater, expiredThrough, expected) => {
  expect(countMissed(dropped, lowWater, expiredThrough)).toBe(expected);
});

test('a position passes an end only in its own generation', () => {
  const passed = [at(5), at(5, 'a/123'), at(4), at(9, 'b')].map((stored) => hasPassed(stored, at(5)));
  expect(passed).toEqual([true, true, false, false]);
});
