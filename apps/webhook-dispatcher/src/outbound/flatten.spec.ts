import fc from 'fast-check';
import { flatten } from './flatten';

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
