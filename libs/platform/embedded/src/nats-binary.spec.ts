import { isRecentEnough } from './nats-binary';

test.each([
  ['nats-server: v2.9.10', false],
  ['nats-server: v2.10.9', false],
  ['nats-server: v2.10.23', true],
  ['nats-server: v2.14.0', true],
  ['nats-server: v3.0.0-beta', true],
  ['', false],
])('%p is recent enough: %p', (text, expected) => {
  expect(isRecentEnough(text)).toBe(expected);
});
