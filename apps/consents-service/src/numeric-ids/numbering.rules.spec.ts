import fc from 'fast-check';
import { planNumbers } from './numbering.rules';

function plan(requests: [string, number?][], known: Record<string, number> = {}) {
  const numbering = { kind: 'vendor' as const, known: new Map(Object.entries(known)), taken: Object.values(known) };
  return Object.fromEntries(
    planNumbers(
      requests.map(([id, numericId]) => ({ id, numericId })),
      numbering,
    ),
  );
}

test.each([
  ['starts at 1', [['a'], ['b'], ['a']], {}, { a: 1, b: 2 }],
  ['leaves what has a number', [['a'], ['b', 9]], { a: 4, b: 9 }, {}],
  ['passes over gaps', [['b']], { a: 40 }, { b: 41 }],
  ['serves named numbers first', [['a'], ['b', 1]], {}, { a: 2, b: 1 }],
  ['fills gaps once the top is reached', [['c'], ['d']], { a: 1, b: 65_534 }, { c: 65_535, d: 2 }],
])('%s', (_title, requests, known, added) => {
  expect(plan(requests, known)).toEqual(added);
});

test.each([
  [[['a', 2]], { a: 1 }, 'cannot change'],
  [
    [
      ['a', 1],
      ['a', 2],
    ],
    {},
    'cannot change',
  ],
  [[['b', 1]], { a: 1 }, "another vendor's"],
  [
    [
      ['a', 1],
      ['b', 1],
    ],
    {},
    "another vendor's",
  ],
])('refuses %j beside %j', (requests, known, message) => {
  expect(() => plan(requests, known)).toThrow(message);
});

test('every ID ends up with a number of its own, within 16 bits', () => {
  const number = fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 65_520, max: 65_535 }));
  const property = fc.property(fc.uniqueArray(number), fc.array(fc.nat(30)), (taken, ids) => {
    const known = Object.fromEntries(taken.map((value, index) => [`v${index}`, value]));
    const all = {
      ...plan(
        ids.map((id) => [`v${id}`]),
        known,
      ),
      ...known,
    };
    const numbers = Object.values(all);
    expect(ids.filter((id) => !all[`v${id}`])).toEqual([]);
    expect(new Set(numbers.filter((value) => value >= 1 && value <= 65_535)).size).toBe(numbers.length);
  });
  fc.assert(property, { seed: 1 });
});
