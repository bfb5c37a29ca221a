import { sessionSettings } from './session-settings';

test.each([
  ['DateStyle', 'German', 'database', true, 'ISO, MDY'],
  ['TimeZone', 'Asia/Kathmandu', 'client', true, 'UTC'],
  ['default_transaction_isolation', 'serializable', 'user', true, 'read committed'],
  ['synchronous_commit', 'off', 'database', true, 'on'],
  ['synchronous_commit', 'remote_apply', 'database', true, undefined],
  ['statement_timeout', '50', 'database', true, '30000'],
  ['statement_timeout', '50', 'database', false, '0'],
  ['statement_timeout', '60000', 'client', true, undefined],
  ['lock_timeout', '1', 'configuration file', true, '0'],
  ['server_encoding', 'UTF8', 'default', true, undefined],
])('%s = %s, from the %s, with timeouts %s, is set to %s', (name, setting, source, timeouts, expected) => {
  expect(sessionSettings([{ name, setting, source }], { timeouts })).toEqual({ [name]: expected });
});
