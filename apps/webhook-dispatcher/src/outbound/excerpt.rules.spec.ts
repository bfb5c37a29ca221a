import { excerpt } from './excerpt.rules';

test.each([
  ['as it was sent', 'bad key k/3y+"x', 'k/3y+"x', 'bad key ********'],
  ['in JSON', '{"key":"k/3y\\"x"}', 'k/3y"x', '{"key":"********"}'],
  ['in JSON with escaped slashes', '{"key":"k\\/3y"}', 'k/3y', '{"key":"********"}'],
  ['in a URL', '/login?key=k%2F3y', 'k/3y', '/login?key=********'],
  ['without its scheme', 'token abcdef is unknown', 'Bearer abcdef', 'token ******** is unknown'],
  ['decoded from Basic', 'wrong password hunter2', `Basic ${btoa('crm:hunter2')}`, 'wrong password ********'],
  ['across the cut', `${'.'.repeat(508)}abcdefgh`, 'abcdefgh', `${'.'.repeat(508)}****`],
])('a secret that a reply repeats %s is hidden', (_how, reply, secret, shown) => {
  expect(excerpt(Buffer.from(reply), [secret])).toBe(shown);
});

test('a value too short to be a secret is left, and bytes that are no text are replaced', () => {
  expect(excerpt(Buffer.from([0x32, 0, 0xff]), ['2'])).toBe('2\ufffd\ufffd');
});
