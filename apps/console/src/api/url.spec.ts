import { withQuery } from './url';

test.each([
  [{}, '/a'],
  [{ cursor: null, status: undefined, skip: 0 }, '/a?skip=0'],
  [{ status: ['dead', 'pending'] }, '/a?status=dead&status=pending'],
  [{ id: 'a+b&c' }, '/a?id=a%2Bb%26c'],
])('the query %j gives %s', (query, expected) => {
  expect(withQuery('/a', query)).toBe(expected);
});
