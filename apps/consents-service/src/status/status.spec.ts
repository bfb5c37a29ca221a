import fc from 'fast-check';
import { eventAssignments } from './assignments';
import { Ledger } from './ledger';
import { emptyConsents, statusOf } from './status';

/** Applies events in the order given, storing the ledger after each. Their rank is their index in `events`. */
function statusAfter(events: object[], order = events.map((_event, index) => index)) {
  let entries = [];
  for (const index of order) {
    const assignments = eventAssignments({ regulation: 'gdpr', user: {}, consents: {}, ...events[index] });
    entries = JSON.parse(
      JSON.stringify(new Ledger(entries).apply(assignments, { atMs: index >> 1, arrival: index }).entries()),
    );
  }
  return statusOf(entries);
}

const ads = (fields: object) => ({ consents: { purposes: [{ id: 'ads', ...fields }] } });
const value = (text: string | null) => ({ value: text });

test.each([
  ['a later choice wins', [{ enabled: true }, { enabled: false }], { enabled: false }],
  [
    'an omitted field keeps its value',
    [{ enabled: true }, { enabled_li: false }],
    { enabled: true, enabled_li: false },
  ],
  [
    'null clears',
    [
      { enabled: true, enabled_li: true },
      { enabled: null, enabled_li: null },
    ],
    {},
  ],
  ['a purpose that is only named has no choice', [{}], {}],
  [
    'values merge by preference',
    [{ values: { a: value('1'), b: value('2'), c: value('3') } }, { values: { b: value(''), c: null } }],
    { values: { a: value('1'), b: value('') } },
  ],
  [
    'null clears all values',
    [{ values: { a: value('1') } }, { values: null }, { values: { b: value('2') } }],
    { values: { b: value('2') } },
  ],
  [
    'metadata merges by top-level key',
    [{ metadata: { a: { x: 1 }, b: 1, c: 1 } }, { metadata: { a: { y: 2 }, c: null } }],
    { metadata: { a: { y: 2 }, b: 1 } },
  ],
])('%s', (_name, changes, expected) => {
  expect(statusAfter(changes.map(ads)).byRegulation.get('gdpr').purposes).toEqual([
    { id: 'ads', enabled: null, ...expected },
  ]);
});

test('a vendor moves between its two lists, for each legal basis alone', () => {
  const events = [{ enabled: ['a', 'b'], enabled_li: ['a'] }, { disabled: ['a'] }].map((vendors) => ({
    consents: { vendors },
  }));
  expect(statusAfter(events).byRegulation.get('gdpr').vendors).toEqual({
    enabled: ['b'],
    disabled: ['a'],
    enabled_li: ['a'],
    disabled_li: [],
  });
});

test('each regulation has its own status, and the profile is shared', () => {
  const status = statusAfter([
    ads({ enabled: true }),
    { ...ads({ enabled: false }), regulation: 'cpra', user: { country: 'US' } },
  ]);
  expect(Object.fromEntries(status.byRegulation)).toEqual({
    gdpr: { ...emptyConsents(), purposes: [{ id: 'ads', enabled: true }] },
    cpra: { ...emptyConsents(), purposes: [{ id: 'ads', enabled: false }] },
  });
  expect(status.profile).toEqual({ metadata: {}, country: 'US', last_seen_country: null });
});

test("IDs that are also JavaScript's own names, or each other's prefix, are ordinary", () => {
  const purposes = ['__proto__', 'a', 'a b', 'constructor'].map((id) => ({ id, enabled: false, enabled_li: true }));
  expect(statusAfter([{ consents: { purposes } }]).byRegulation.get('gdpr').purposes).toEqual(purposes);
});

test('events give the same status in whatever order they are applied', () => {
  const keyed = (item) =>
    fc.option(fc.dictionary(fc.constantFrom('x', 'y'), fc.option(item), { noNullPrototype: true }));
  const fields = {
    enabled: fc.option(fc.boolean()),
    metadata: keyed(fc.nat(3)),
    values: keyed(fc.constantFrom(value('1'), value('2'))),
  };
  const histories = fc.array(fc.record(fields, { requiredKeys: [] }).map(ads), { maxLength: 8 });
  const shuffled = histories.chain((events) =>
    fc.tuple(fc.constant(events), fc.shuffledSubarray([...events.keys()], { minLength: events.length })),
  );
  fc.assert(
    fc.property(shuffled, ([events, order]) => {
      expect(statusAfter(events, order)).toEqual(statusAfter(events));
    }),
    { seed: 3, numRuns: 500 },
  );
});
