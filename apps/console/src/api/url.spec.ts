import { path, withQuery } from './url';

test.each([
  ['crm-77', '/users/crm-77/dcs'],
  ['../keys?a#b', '/users/..%2Fkeys%3Fa%23b/dcs'],
  ['%2e%2e', '/users/%252e%252e/dcs'],
])('the ID %s stays one segment', (id, expected) => {
  expect(path`/users/${id}/dcs`).toBe(expected);
});

test.each(['.', '..'])('the ID %s is refused, since it would lead to another route', (id) => {
  expect(() => path`/users/${id}`).toThrow('cannot send');
});

test.each([
  [{}, '/a'],
  [{ cursor: null, status: undefined, skip: 0 }, '/a?skip=0'],
  [{ status: ['dead', 'pending'] }, '/a?status=dead&status=pending'],
  [{ id: 'a+b&c' }, '/a?id=a%2Bb%26c'],
])('the query %j gives %s', (query, expected) => {
  expect(withQuery('/a', query)).toBe(expected);
});
