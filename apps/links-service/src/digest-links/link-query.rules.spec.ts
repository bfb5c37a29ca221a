import fc from 'fast-check';
import { LinkQuery, hasIgnoredParameter } from './link-query.rules';

test.each([
  ['key=k&amp;action=a', 'a'],
  ['key=k&amp;amp;action=a', 'a'],
  ['key=k&amp%3Baction=a', 'a'],
  ['action=a&utm_source=x&action=b', 'a'],
  ['action=a?utm_source=x&utm_medium=y', 'a'],
  ['action=a%3Futm_source%3Dx&utm_medium=y', 'a'],
  ['action=a%26utm_source%3Dx%26b%3Dy', 'a'],
  ['action=a%253futm_source%253Dx', 'a'],
  ['action=a%23top', 'a'],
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
  ['https%3A%2F%2Fa.example%26utm_source%3Dx', 'https://a.example'],
  ['https%3A%2F%2Fa.example%2F%3Fb%26utm_source%3Dx', 'https://a.example/?b&utm_source=x'],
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
  ['milo%9A%40example.com', 'miloš@example.com'],
  ['%80%8C%92%9E%9F', '€Œ’žŸ'],
  ['milo%259A', 'miloš'],
  ['milo%9A%2540a', 'miloš@a'],
  ['MAT%DA%8A', 'MATÚŠ'],
  ['MAT%DA%8A+K', 'MATÚŠ K'],
])('%s, in Windows-1252, can be read as %s', (given, id) => {
  expect(new LinkQuery(`organization_user_id=${given}`).readings('organization_user_id')).toContain(id);
});

test('an event is among the candidates, whatever it holds and whatever tail follows', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a?&#="}'), maxLength: 6 });
  fc.assert(
    fc.property(text, text, fc.constantFrom('?', '%3F', '%26', '%253F'), (note, tail, start) => {
      const json = JSON.stringify({ metadata: { note } });
      const query = `event=${encodeURIComponent(json)}${start}utm_source%3D${encodeURIComponent(tail)}`;
      expect(new LinkQuery(query).candidates('event')).toContain(json);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test('a value full of tails has few readings', () => {
  expect(new LinkQuery(`auth_salt=${'a+%253F'.repeat(2000)}`).readings('auth_salt').length).toBeLessThanOrEqual(20);
});

test.each([
  ['', 'pre-authorized', false],
  ['utm_source=x&gclid=1&mc_cid=2&_hsenc=3', 'pre-authorized', false],
  ['confirm=true', 'pre-authorized', true],
  ['key=k&amp;confirm=true&utm_medium=y&', 'digest', false],
  ['key=k&redirect_uri=x', 'digest', true],
])('%p on a %s link has an ignored parameter: %p', (query, kind, expected) => {
  expect(hasIgnoredParameter(query, kind)).toBe(expected);
});
