import fc from 'fast-check';
import { LinkQuery } from './link-query';
import { isSuspectUserId } from './suspect-user-id';

test.each([
  ['key=k&amp;action=a', 'a'],
  ['key=k&amp;amp;action=a', 'a'],
  ['key=k&amp%3Baction=a', 'a'],
  ['action=a&utm_source=x&action=b', 'a'],
  ['action=a?utm_source=x&utm_medium=y', 'a'],
  ['action=%C3%A9', 'é'],
  ['action=%E9', 'é'],
  ['action=a%2', 'a%2'],
  ['action', ''],
])('in %s the action is %p', (query, action) => {
  expect(new LinkQuery(query).get('action')).toBe(action);
});

test.each([
  ['https%3A%2F%2Fa.example%2F%3Fb%3D1%2B2', 'https://a.example/?b=1+2'],
  ['https%3A%2F%2Fa.example%2Fbye?utm_source=x', 'https://a.example/bye'],
  ['https://a.example/?b=1+2', 'https://a.example/?b=1+2'],
])('redirect_url=%s is %s', (given, url) => {
  expect(new LinkQuery(`redirect_url=${given}`).redirectUrl).toBe(url);
});

test('however an ID was encoded, it is among the readings', () => {
  const encoders = [
    encodeURIComponent,
    (id) => new URLSearchParams({ a: id }).toString().slice(2),
    (id) => encodeURIComponent(id).replaceAll('%2B', '+'),
    (id) => encodeURIComponent(encodeURIComponent(id)),
  ];
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a+ @%&=?é日2') }), fc.constantFrom(...encoders), (id, encode) => {
      expect(new LinkQuery(`organization_user_id=${encode(id)}`).readings('organization_user_id')).toContain(id);
    }),
    { seed: 4, numRuns: 500 },
  );
});

test.each([
  ' a',
  'a\n',
  '{{email}}',
  '{{ contact.id }}',
  '${email}',
  '{organization_user_id}',
  '*|EMAIL|*',
  '%%email%%',
  '%EMAIL%',
  '[[id]]',
])('%p is suspect', (id) => expect(isSuspectUserId(id)).toBe(true));

test.each(['a b', 'a+b@example.com', '{7C9E6679-7425-40DE-944B-E07FC1F90AE7}', 'auth0|123', '100%'])(
  '%p is not suspect',
  (id) => expect(isSuspectUserId(id)).toBe(false),
);
