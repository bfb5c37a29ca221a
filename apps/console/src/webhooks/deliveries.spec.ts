import { outcomeOf, segmentsOf } from './deliveries';

test.each([
  ['an empty hour', { delivered: 0, pending: 0, dead: 0 }, 0, []],
  ['an hour at half the peak', { delivered: 4, pending: 1, dead: 0 }, 10, ['delivered 0+40', 'pending 40+10']],
  ['one dead among many', { delivered: 999, pending: 0, dead: 1 }, 1998, ['delivered 0+50', 'dead 50+3']],
])('stacks %s', (_what, counts, peak, expected) => {
  const segments = segmentsOf(counts, peak, 100).map(({ status, start, height }) => `${status} ${start}+${height}`);
  expect(segments).toEqual(expected);
});

test.each([
  [503, null, 'HTTP 503'],
  [null, 'Timed out', 'Timed out'],
  [401, 'No token', 'HTTP 401: No token'],
])('status %s with error %s reads %j', (status, error, text) => {
  expect(outcomeOf({ status, error })).toBe(text);
});
