import fc from 'fast-check';
import { dateChoice } from './clock.rules';

const NOW = 1_800_000_000_000;
const HOUR = 3_600_000;

test.each([
  ['no date', {}, NOW, 'undated'],
  ['a past date', { madeAtMs: NOW - HOUR }, NOW - HOUR, 'claimed'],
  ['a date just ahead', { madeAtMs: NOW + 1000 }, NOW, 'claimed'],
  ['a date far ahead', { madeAtMs: NOW + HOUR }, NOW, 'impossible'],
  ['a clock set back while the choice waited', { madeAtMs: NOW, sentAtMs: NOW - HOUR }, NOW, 'impossible'],
  ['an age that reaches before 1970', { madeAtMs: 0, sentAtMs: 2 * NOW }, 0, 'measured'],
])('%s', (_title, times, atMs, basis) => {
  expect(dateChoice(times, NOW)).toEqual({ atMs, basis });
});

test("with the time of sending, the clock's error makes no difference", () => {
  const property = fc.property(fc.integer({ min: -NOW, max: NOW }), fc.nat(), (errorMs, ageMs) => {
    const sentAtMs = NOW + errorMs;
    expect(dateChoice({ madeAtMs: sentAtMs - ageMs, sentAtMs }, NOW)).toEqual({ atMs: NOW - ageMs, basis: 'measured' });
  });
  fc.assert(property, { seed: 1 });
});
