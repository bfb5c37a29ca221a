import fc from 'fast-check';
import { applyEvent } from './choices.rules';
import { Status } from './status.rules';
import { presentUser } from './user-json.rules';

const emptyConsents = () => ({
  purposes: [],
  channels: [],
  vendors: { enabled: [], disabled: [], enabled_li: [], disabled_li: [] },
});

/** Applies events in the order given, storing the status after each. Their rank is their index in `events`. */
function statusAfter(events: object[], order = events.map((_event, index) => index)) {
  let status = new Status();
  for (const index of order) {
    const content = { regulation: 'gdpr', user: {}, consents: {}, ...events[index] };
    applyEvent(status, { content, effective_at: new Date(index >> 1), arrival: index });
    const { storedJson: json, storedStamps: stamps } = status;
    status = Status.read(json, stamps);
  }
  const shown = (regulation) => presentUser({ status, version: 1, id: 'u' }, regulation);
  const { metadata, country, last_seen_country, regulations } = shown('gdpr');
  return {
    profile: { metadata, country, last_seen_country },
    byRegulation: new Map(regulations.map((name) => [name, shown(name).consents])),
  };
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

test('hundreds of vendors keep their own times, in whatever order the events come', () => {
  const ids = Array.from({ length: 300 }, (_, n) => `vendor-${n}`);
  const split = fc.tuple(fc.subarray(ids), fc.nat(6)).map(([some, n]) => {
    const [on, off] = [some.filter((id) => id.length % 2 !== n % 2), some.filter((id) => id.length % 2 === n % 2)];
    return n > 3 ? { enabled_li: on, disabled_li: off } : { enabled: on, disabled: off };
  });
  fc.assert(
    fc.property(fc.array(split, { minLength: 1, maxLength: 6 }), (lists) => {
      const events = lists.map((vendors) => ({ consents: { vendors: { enabled: [], ...vendors } } }));
      const backwards = statusAfter(events, [...events.keys()].reverse()).byRegulation.get('gdpr')?.vendors;
      const lastSays = (list, opposite) =>
        ids
          .filter((id) => lists.findLast((set) => [set[list], set[opposite]].flat().includes(id))?.[list].includes(id))
          .sort();
      expect(backwards?.enabled ?? []).toEqual(lastSays('enabled', 'disabled'));
      expect(backwards?.disabled_li ?? []).toEqual(lastSays('disabled_li', 'enabled_li'));
    }),
    { seed: 4, numRuns: 30 },
  );
});
