import fc from 'fast-check';
import { Zone } from '@assent/validation';
import { readDate } from './dates.rules';

const iso = (text: string, habits = {}) => new Date(readDate(text, habits).ms).toISOString();

test.each([
  ['2024-03-25 17:05:00', '2024-03-25T17:05:00.000Z'],
  ['2024-03-25T17:05:00.123456+01:00', '2024-03-25T16:05:00.123Z'],
  ['2024-03-25 17:05:00.5 +0000 UTC', '2024-03-25T17:05:00.500Z'],
  ['2024-03-25 17:05:00 +0530 +0530', '2024-03-25T11:35:00.000Z'],
  ['2024-03-25 17:05:00-08', '2024-03-26T01:05:00.000Z'],
  ['2024/3/5', '2024-03-05T00:00:00.000Z'],
  ['20240325', '2024-03-25T00:00:00.000Z'],
  ['20240325T170500Z', '2024-03-25T17:05:00.000Z'],
  ['25-03-2024 09:30', '2024-03-25T09:30:00.000Z'],
  ['3/25/24 5:05 PM', '2024-03-25T17:05:00.000Z'],
  ['3/25/2024, 12:05:01 AM', '2024-03-25T00:05:01.000Z'],
  ['03/03/2024', '2024-03-03T00:00:00.000Z'],
  ['01.02.2024', '2024-02-01T00:00:00.000Z'],
  ['5-Mar-24', '2024-03-05T00:00:00.000Z'],
  ['Tuesday, March 5th, 2024 at 9:00 a.m.', '2024-03-05T09:00:00.000Z'],
  ['Tue, 05 Mar 2024 09:00:00 GMT', '2024-03-05T09:00:00.000Z'],
  ['Tue Mar 05 2024 09:00:00 GMT+0100 (Central European Time)', '2024-03-05T08:00:00.000Z'],
  ['5. März 2024', '2024-03-05T00:00:00.000Z'],
  ['1er août 2024', '2024-08-01T00:00:00.000Z'],
  ['45376', '2024-03-25T00:00:00.000Z'],
  ['45376,75', '2024-03-25T18:00:00.000Z'],
  ['1711386300', '2024-03-25T17:05:00.000Z'],
  ['1711386300123', '2024-03-25T17:05:00.123Z'],
])('%s is %s', (text, time) => expect(iso(text)).toBe(time));

test.each([
  ['01/02/2024', {}, 'two ways'],
  ['1-2-24 10:00', {}, 'two ways'],
  ['03/25/2024', { order: 'dmy' }, 'cannot be read in the order dmy'],
  ['2024-03-25 10:00 CST', {}, 'no offset'],
  ...['2024-02-30', '2024', '7', '0000-00-00 00:00:00', '2024-03-25 25:00', 'March 2024', 'soon', '#####'].map(
    (text) => [text, {}, 'cannot be read'],
  ),
])('%s is refused', (text, habits, message) => expect(() => readDate(text, habits)).toThrow(message));

test('the order settles a date, and a zone follows its summer time', () => {
  expect(['dmy', 'mdy', 'ymd'].map((order) => iso('01/02/03', { order }).slice(0, 10))).toEqual([
    '2003-02-01',
    '2003-01-02',
    '2001-02-03',
  ]);
  const zone = Zone.named('Europe/Paris');
  expect(iso('2024-07-01 12:00', { zone })).toBe('2024-07-01T10:00:00.000Z');
  expect(iso('2024-07-01 12:00Z', { zone })).toBe('2024-07-01T12:00:00.000Z');
  const { ms, untilMs } = readDate('2024-03-31', { zone });
  expect(untilMs + 1 - ms).toBe(23 * 3_600_000);
});

test('a date as a locale writes it is read rightly or refused, never misread', () => {
  const locales = ['en-US', 'en-GB', 'de', 'fr', 'nl', 'es', 'sv', 'ja', 'pl', 'pt'];
  const formats = locales.flatMap((locale) =>
    ['short', 'medium', 'long'].map((dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' })),
  );
  fc.assert(
    fc.property(fc.integer({ min: 11_000, max: 22_000 }), fc.constantFrom(...formats), (day, format) => {
      let ms = day * 86_400_000;
      try {
        ({ ms } = readDate(format.format(ms)));
      } catch (error) {
        expect(error.name).toBe('BadRequest');
      }
      expect(ms).toBe(day * 86_400_000);
    }),
    { seed: 19, numRuns: 500 },
  );
});
