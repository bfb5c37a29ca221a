import { dependenciesAt } from './dependencies.rules';

const junction = (sequence: number, userKey: string, ...relatedKeys: string[]) => ({
  ...{ webhookId: 'w', sequence, userKey, relatedKeys },
});

test.each([
  ['no lane is busy', [junction(5, 'a', 'b')], [], []],
  ['only its own lane is', [junction(5, 'a', 'b')], ['a'], ['b@5 after a@5']],
  ['only the related lane is', [junction(5, 'a', 'b')], ['b'], ['a@5 after b@4', 'b@5 after a@5']],
  [
    'a lane is busy only by waiting',
    [junction(5, 'a', 'b'), junction(6, 'c', 'b')],
    ['a'],
    ['b@5 after a@5', 'c@6 after b@5', 'b@6 after c@6'],
  ],
  ["another webhook's lane is", [{ ...junction(5, 'a', 'b'), webhookId: 'other' }], ['a', 'b'], []],
])('dependencies when %s', (_name, junctions, busy, expected) => {
  const lanes = busy.map((user_key) => ({ user_key, webhook_id: 'w' }));
  const found = dependenciesAt(junctions, lanes);
  expect(found.map((row) => `${row.user_key}@${row.sequence} after ${row.awaited_key}@${row.awaited_through}`)).toEqual(
    expected,
  );
});
