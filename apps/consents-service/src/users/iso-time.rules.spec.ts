import fc from 'fast-check';
import { isoTime, msOf } from './iso-time.rules';

test('it writes what toISOString writes', () => {
  fc.assert(
    fc.property(fc.date({ noInvalidDate: true }), (date) => isoTime(date) === date.toISOString()),
    { seed: 1, numRuns: 5000 },
  );
});

test('a time is read back, whether or not it was the last to be written', () => {
  fc.assert(
    fc.property(fc.array(fc.date({ noInvalidDate: true })), (dates) => {
      expect(dates.map(isoTime).map(msOf)).toEqual(dates.map(Number));
    }),
    { seed: 1 },
  );
  expect(msOf('')).toBeNaN();
});
