import { haltFor } from '../outbound/sent.rules';
import { outcomeOf } from './outcome.rules';

const nowMs = Date.parse('2027-01-01T00:00:00Z');
const ago = (ms: number) => new Date(nowMs - ms);
const wait = (forMs: number) => ({ status: 'pending', retryInMs: 0, halt: { kind: 'wait', forMs } });

test.each([
  ['a success', { status: 200 }, {}, { status: 'delivered' }],
  ['a 410 that the webhook counts as a success', { status: 410, succeeded: true }, {}, { status: 'delivered' }],
  ['a failure', { status: 500 }, {}, { status: 'pending', retryInMs: 5000 }],
  ['the last failure', { status: 500 }, { failures: 1 }, { status: 'dead', retryInMs: 2000 }],
  ['a 410 on the last retry', { status: 410 }, { failures: 1 }, { status: 'pending', halt: { kind: 'pause' } }],
  ['a 429 on the last retry', { status: 429, retryAfter: '7' }, { failures: 1 }, wait(7000)],
  ['a 429 with a date', { status: 429, retryAfter: 'Fri, 01 Jan 2027 00:00:30 GMT' }, {}, wait(30_000)],
  ['a 429 with a past date', { status: 429, retryAfter: 'Thu, 01 Jan 1970 00:00:30 GMT' }, {}, wait(1000)],
  ['a 429 with a fraction', { status: 429, retryAfter: ' 1.5' }, {}, wait(1500)],
  ['a 429 that asks for no wait', { status: 429, retryAfter: '0' }, {}, wait(1000)],
  ['a 429 that asks for ages', { status: 429, retryAfter: '9'.repeat(400) }, {}, wait(300_000)],
  ['a 429 that names no wait', { status: 429 }, {}, { status: 'pending', retryInMs: 5000 }],
  ['a 429 that names nonsense', { status: 429, retryAfter: '-5' }, {}, { status: 'pending', retryInMs: 5000 }],
  ['a 503 with Retry-After', { status: 503, retryAfter: '7' }, {}, { status: 'pending', retryInMs: 7000 }],
  ['a failed probe', { status: 500 }, { status: 'dead', first_attempt_at: ago(9000) }, { retryInMs: 9000 }],
  ['one of an old delivery', { status: 500 }, { status: 'dead', first_attempt_at: ago(1e9) }, { retryInMs: 600_000 }],
  ['a probe that must wait', { status: 429, retryAfter: '7' }, { status: 'dead' }, { ...wait(7000), status: 'dead' }],
])('%s', (_name, { retryAfter, ...answer }, delivery, expected) => {
  const attempt = { started_at: ago(0).toISOString(), succeeded: answer.status === 200, ...answer };
  const outcome = outcomeOf(
    { scheduleSeconds: [5] },
    { status: 'pending', failures: 0, first_attempt_at: null, ...delivery },
    { attempt, retryAfter, halt: haltFor({ attempt, retryAfter }, nowMs) },
    { nowMs, random: 0 },
  );
  expect(outcome).toMatchObject(expected);
  expect('halt' in outcome).toBe('halt' in expected);
});

test.each([
  ['goes on after its schedule, at the last gap', {}, { status: 'pending', retryInMs: 15_000 }],
  ['still ends at a refusal', { refusal: 'recipient' }, { status: 'dead', refusal: 'recipient' }],
])('a destination that never gives up %s', (_name, meaning, expected) => {
  const policy = { scheduleSeconds: [5, 20], neverGivesUp: true };
  const sent = { attempt: { started_at: ago(0).toISOString(), succeeded: false }, ...meaning };
  const tried = { status: 'pending', failures: 9, first_attempt_at: ago(1e6) };
  expect(outcomeOf(policy, tried, sent, { nowMs, random: 0 })).toMatchObject(expected);
});
