import { hash } from 'node:crypto';
import { attemptsOf, lineOf } from './attempt-log.rules';
import { packBody, payloadOf } from './body.rules';
import { DICTIONARY } from './dictionary.rules';
import { UNKNOWN_USER, shortHash, userHashOf } from './user-hash.rules';

test('the dictionary is the one that stored bodies were packed with', () => {
  expect(hash('sha256', DICTIONARY)).toBe('132c11fcfb178c5f0339f3fd77df8170f1009121a5ad44f42e375ce3a837f375');
});

test.each([0, 1, 5999, 6001, 40_000, 2_000_000])('a body of %i characters comes back as it was', (length) => {
  const noise = Array.from({ length: length / 44 + 1 }, (_, n) => hash('sha256', String(n % 5000), 'base64'));
  const payload = `{"é😀":\n"${noise.join('').slice(0, length)}"}`;
  expect(payloadOf({ body: packBody(payload) })).toBe(payload);
});

test.each([
  ['an older row', { body: null, payload: '{}' }, '{}'],
  ['a wiped row', { body: null, payload: '' }, undefined],
  ['an unknown format', { body: Buffer.of(9, 3, 0) }, undefined],
  ['a body that was cut', { body: packBody('{"type":"user.created","a":"bcdefgh"}').subarray(0, 6) }, undefined],
])('the payload of %s', (_name, stored, expected) => {
  expect(payloadOf(stored)).toBe(expected);
});

test('attempts come back whole and after the older ones, whatever a receiver sent', () => {
  const good = { started_at: '2027-01-01T00:00:00.001Z', duration_ms: 3, succeeded: true, status: 200, error: null };
  const attempts = [
    { ...good, response: '' },
    { ...good, succeeded: false, status: 500, response: 'a\nb\0\ud800' },
    { ...good, succeeded: false, status: null, error: 'Timed\nout', response: null },
  ];
  const attempt_log = attempts.map(lineOf).join('');
  expect(attempt_log).toMatch(/^[ -~\n]+$/);
  expect(attemptsOf({ attempts: [attempts[2]], attempt_log })).toEqual([attempts[2], ...attempts]);
  expect(attemptsOf({ attempts: Array(50).fill(attempts[0]), attempt_log }).slice(47)).toEqual(attempts);
});

test.each([
  ['event.created', { entity: { id: 'event', user: { id: 'u' } } }, true],
  ['event.updated', { old_entity: {}, new_entity: { id: 'event', user: { id: 'u' } } }, true],
  ['user.updated', { source: { id: 'event' }, new_entity: { id: 'u', user: { id: 'other' } } }, true],
  ['user.deleted', { entity: { id: 'u' }, merged_into: { id: 'other' } }, true],
  ['user.created', { entity: { id: 7 } }, false],
  ['event.created', { entity: null }, false],
])('the user of %s with %j', (type, parameters, isKnown) => {
  expect(userHashOf({ type, parameters })).toBe(isKnown ? shortHash(hash('sha256', 'u')) : UNKNOWN_USER);
});
