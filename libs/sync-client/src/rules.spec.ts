import { fingerprint, isBot, isSyncDue } from './rules';

const NOW = 1_800_000_000_000;

test.each([
  [23.9, undefined, false],
  [24, undefined, true],
  [5.9, 60, false],
  [6, 60, true],
  [47, 172_800, false],
  [-48, undefined, true],
])('%d hours after a sync, with frequency %p, due is %p', (hours, frequency, isDue) => {
  expect(isSyncDue(new Date(NOW - hours * 3_600_000).toISOString(), frequency, NOW)).toBe(isDue);
});

test('a first sync is always due', () => {
  expect(isSyncDue(undefined, 172_800, NOW)).toBe(true);
});

test.each([
  ['Mozilla/5.0 (compatible; Googlebot/2.1)', true],
  ['Mozilla/5.0 (compatible; Baiduspider/2.0)', true],
  ['Mozilla/5.0 (Linux; Android 10; CUBOT X30) Chrome/120.0 Mobile Safari/537.36', false],
  ['Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0', false],
])('%s is a bot: %p', (userAgent, expected) => {
  expect(isBot(userAgent)).toBe(expected);
});

test('the fingerprint is FNV-1a, as cookies already written expect', () => {
  expect(fingerprint('a')).toBe(0xaf63dc4c8601ec8cn.toString(36));
});
