import fc from 'fast-check';
import { flatten } from './flatten.rules';

const flatEntity = (entity: object) =>
  Object.fromEntries(Object.entries(flatten({ parameters: { entity } })).map(([key, value]) => [key.slice(20), value]));

test('only the new entity is flattened, under the name "entity"', () => {
  const old_entity = { user: { id: 'u' } };
  const new_entity = { user: { id: 'u' }, consents: { purposes: [{ id: 'geo_location', enabled: true }] } };
  expect(
    flatten({ type: 'user.updated', regulation: 'gdpr', parameters: { source: { id: 'e' }, old_entity, new_entity } }),
  ).toEqual({
    type: 'user.updated',
    regulation: 'gdpr',
    parameters__source: { id: 'e' },
    parameters__old_entity: old_entity,
    parameters__entity__user__id: 'u',
    parameters__entity__consents__purposes__geo_location__enabled: true,
  });
});

test.each([
  [
    { a: ['x', 'y'], b: null, c: [], d: {} },
    { a: ['x', 'y'], b: null, c: [], d: {} },
  ],
  [{ a: [{ n: 1 }] }, { a: [{ n: 1 }] }],
  [{ a: [{ id: 'x' }, 'y'] }, { a: [{ id: 'x' }, 'y'] }],
  [{ a: [{ id: 'x' }, { id: 2, n: 1 }] }, { a__x: {}, a__2__n: 1 }],
  [
    { a: { b: 1 }, a__b: 2 },
    { a__b: 1, a__b__2: 2 },
  ],
  [
    { a: { b: 1 }, a__b: 2, a__b__2: 3 },
    { a__b: 1, a__b__3: 2, a__b__2: 3 },
  ],
  [
    {
      a: [
        { id: 'x', n: 1 },
        { id: 'x', n: 2 },
      ],
    },
    { a__x__n: 1, a__x__n__2: 2 },
  ],
])('%j becomes %j', (entity, expected) => {
  expect(flatEntity(entity)).toEqual(expected);
});

test('no value is lost, however keys collide', () => {
  const key = fc.constantFrom('a', '2', '_', 'a_', 'a__a', 'a__2', 'a__a__2', '');
  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(key, fc.oneof({ maxDepth: 3 }, fc.constant(0), tie('tree')), { minKeys: 1 }),
  }));
  fc.assert(
    fc.property(tree, (shape) => {
      let count = 0;
      const entity = JSON.parse(JSON.stringify(shape), (_key, value) => (value === 0 ? count++ : value));
      expect(Object.values(flatEntity(entity)).sort((a, b) => a - b)).toEqual([...Array(count).keys()]);
    }),
    { seed: 5, numRuns: 500 },
  );
});

const wide = (count: number) => Object.fromEntries(Array.from({ length: count }, (_, n) => [n.toString(36), 0]));

// 200 KB of such metadata once became 330 MB of keys, and ended the dispatcher at every start.
test.each([
  ['letters', 'k'.repeat(15_000)],
  ['characters that JSON escapes', '\u0001'.repeat(100)],
])('a key of many %s over many leaves stays nested, and a refusal beside it is flat as ever', (_name, key) => {
  const entity = { metadata: { [key]: wide(22_000), n: 1 }, consents: { purposes: [{ id: 'ads', enabled: false }] } };
  expect(flatten({ parameters: { entity } })).toEqual({
    partly_flattened: true,
    [`parameters__entity__metadata__${key}`]: entity.metadata[key],
    parameters__entity__metadata__n: 1,
    parameters__entity__consents__purposes__ads__enabled: false,
  });
});

test("a purpose whose own metadata is too large keeps its choice's key", () => {
  const metadata = { ['k'.repeat(15_000)]: wide(22_000) };
  const flat = flatten({ parameters: { entity: { purposes: [{ id: 'ads', metadata, enabled: false }] } } });
  expect(flat).toMatchObject({ partly_flattened: true, parameters__entity__purposes__ads__enabled: false });
});

test('in any room, the keys fit, no value is lost, and the body is either flat or says that it is not', () => {
  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(fc.stringMatching(/^[a-z]{1,30}$/), fc.oneof({ maxDepth: 3 }, fc.constant(0), tie('tree')), {
      minKeys: 1,
    }),
  }));
  const zeros = (value: unknown) => JSON.stringify(value).split(':0').length;
  fc.assert(
    fc.property(tree, fc.integer({ min: 18, max: 3000 }), (entity, room) => {
      const { partly_flattened = false, ...flat } = flatten({ parameters: { entity } }, room);
      expect(Object.keys(flat).join('').length).toBeLessThanOrEqual(room);
      expect(zeros(flat)).toBe(zeros(entity));
      expect(Object.values(flat).some((value) => value !== 0)).toBe(partly_flattened);
    }),
    { seed: 6, numRuns: 300 },
  );
});
