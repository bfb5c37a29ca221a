import { allowedRedirect } from './redirect.rules';

const HOSTS = ['example.com', '*.shop.example'];

test.each([
  ['https://example.com/a?b=c#d', 'https://example.com/a?b=c#d'],
  ['HTTP://EXAMPLE.com:8080', 'http://example.com:8080/'],
  ['https://eu.shop.example/é', 'https://eu.shop.example/%C3%A9'],
  ['https://example.com/a\r\nSet-Cookie: b', 'https://example.com/aSet-Cookie:%20b'],
  ['https://www.example.com/', undefined],
  ['https://shop.example/', undefined],
  ['https://myshop.example/', undefined],
  ['https://example.com.other.example/', undefined],
  ['https://example.com@other.example/', undefined],
  ['https://other.example\\@example.com/', undefined],
  ['//example.com/', undefined],
  ['javascript:alert(1)', undefined],
  [undefined, undefined],
])('%p leads to %p', (url, expected) => {
  expect(allowedRedirect(url, HOSTS)).toBe(expected);
});

test('every list must allow the host, and an empty one allows all', () => {
  expect(allowedRedirect('https://example.com/', [], [])).toBe('https://example.com/');
  expect(allowedRedirect('https://example.com/', HOSTS, ['other.example'])).toBeUndefined();
});
