import { NEW_SECRET, bodyOf, describeRules, draftOf } from './secret-draft';

test.each([
  [
    { algorithms: null, salt_length: null, require_expiration: false },
    ['Any algorithm', 'Any salt', 'Need not expire'],
  ],
  [{ algorithms: ['hash-md5'], salt_length: 0, require_expiration: true }, ['hash-md5', 'No salt', 'Must expire']],
  [{ algorithms: ['hmac-sha1'], salt_length: 8, require_expiration: true }, ['hmac-sha1', 'Salt of 8', 'Must expire']],
])('the rules %j are described, and saved unchanged', (rules, words) => {
  expect(describeRules(rules)).toEqual(words);
  expect(bodyOf(draftOf({ id: 'mail', name: 'Mail', ...rules }))).toEqual({
    name: 'Mail',
    description: null,
    ...rules,
  });
});

test('choosing no algorithm does not allow them all', () => {
  expect(bodyOf({ ...NEW_SECRET, algorithms: [] }).algorithms).toEqual([]);
});
