import { MOST, PurposesInUse } from './purposes-in-use.rules';

const COUNTS = { newsletter: 90, news_en: 50, offer_1: 50, ads: 50, mail: 40, email: 30, newsleter: 3 };

test.each([
  ['newsletter', false],
  ['newslettre', true],
  ['newsletters', true],
  ['Newsletter', true],
  ['news-letter', true],
  ['newsletter ', true],
  ['newsletter.', true],
  ['newsleter', true],
  ['ADS', true],
  ['news-en', true],
  ['ofer_1', true],
  ['analytics', false],
  ['email', false],
  ['news_es', false],
  ['offer_2', false],
  ['newsletter2', false],
  ['ids', false],
])('%j is a slip: %p', (id, expected) => {
  expect(new PurposesInUse(Object.entries(COUNTS), 0).hasSlip(['ads', id])).toBe(expected);
});

test('a written purpose is in use until the counts must have it', () => {
  const first = new PurposesInUse([], 0);
  first.noteWritten(['news'], 0);
  const later = [60_000, 180_000].map((atMs) => new PurposesInUse([], atMs, first));
  expect([first, ...later].map((inUse) => inUse.hasSlip(['nwes']))).toEqual([true, true, false]);
});

test.each([
  ['ads', 20_000, true],
  ['ads', 40_000, false],
  ['new', 500, true],
  ['new', 2000, false],
])('for %s, counts that are %d ms old will do: %p', (id, ageMs, expected) => {
  expect(new PurposesInUse([['ads', 1]], 0).isFreshFor([id], ageMs)).toBe(expected);
});

test('made-up IDs stop taking memory', () => {
  const inUse = new PurposesInUse([], 0);
  const [once, twice] = ['a', 'b'].map((prefix) => {
    const ids = Array.from({ length: MOST.judged }, (_, index) => `${prefix}${index}`);
    inUse.hasSlip(ids);
    inUse.noteWritten(ids, 0);
    return inUse.bytes;
  });
  expect(twice).toBe(once);
});
