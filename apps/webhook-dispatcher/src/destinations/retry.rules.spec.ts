import { DEFAULT_RETRY_SCHEDULE_SECONDS, nextAttemptAtMs } from './retry.rules';

const failed = {
  scheduleSeconds: DEFAULT_RETRY_SCHEDULE_SECONDS,
  failures: 1,
  firstAttemptAtMs: 0,
  nowMs: 0,
  random: 0,
};

test('by default, retries fall 5, 15, 45, 120, 240 and 300 s after the first attempt', () => {
  const times = [];
  for (let nowMs = 0; (nowMs = nextAttemptAtMs({ ...failed, failures: times.length + 1, nowMs }));)
    times.push(nowMs / 1000);
  expect(times).toEqual([5, 15, 45, 120, 240, 300]);
});

test.each([
  ['jitter adds up to a tenth of the gap', { failures: 2, nowMs: 5000, random: 1 }, 16_000],
  ['an overdue retry still waits half its gap', { failures: 3, nowMs: 1_000_000 }, 1_015_000],
  ['Retry-After in seconds delays it', { retryAfter: '60' }, 60_000],
  ['Retry-After as a date delays it', { retryAfter: 'Thu, 01 Jan 1970 00:01:30 GMT' }, 90_000],
  ['Retry-After is bounded', { retryAfter: '999999999' }, 300_000],
  ['Retry-After does not bring it forward', { retryAfter: '1' }, 5000],
  ['a Retry-After that makes no sense is ignored', { retryAfter: 'soon' }, 5000],
  ['Retry-After does not add a retry', { failures: 7, retryAfter: '1' }, undefined],
  ['an empty schedule has no retry', { scheduleSeconds: [] }, undefined],
])('%s', (_name, change, expected) => {
  expect(nextAttemptAtMs({ ...failed, ...change })).toBe(expected);
});
