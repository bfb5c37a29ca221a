import { clientKey } from './rate-limits';

test.each([
  ['192.0.2.1', '::ffff:192.0.2.1', true],
  ['192.0.2.1', '192.0.2.2', false],
  ['2001:db8:0:1::1', '2001:db8:0:1:ffff::2', true],
  ['2001:db8:0:1::1', '2001:db8:0:2::1', false],
])('%s and %s count as one client: %p', (a, b, expected) => {
  expect(clientKey(a) === clientKey(b)).toBe(expected);
});
