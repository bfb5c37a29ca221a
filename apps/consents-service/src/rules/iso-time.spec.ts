import fc from 'fast-check';
import { isoTime } from './iso-time';

test('it writes what toISOString writes', () => {
  fc.assert(
    fc.property(fc.date({ noInvalidDate: true }), (date) => isoTime(date) === date.toISOString()),
    { seed: 1, numRuns: 5000 },
  );
});
