import type { Halt, Sent } from '../destinations/outcome.rules';
import { retryAfterMs } from '../destinations/retry.rules';

export type { Sent };

const GONE = 410;
const TOO_MANY_REQUESTS = 429;
/** `Retry-After: 0` must not become a flood. */
const LEAST_WAIT_MS = 1000;

export const isSuccess = ({ success_statuses }: { success_statuses: number[] }, status: number): boolean =>
  (status >= 200 && status < 300) || success_statuses.includes(status);

/** What a receiver's answer asks of the whole webhook. */
export function haltFor({ attempt, retryAfter }: Sent, nowMs: number): Halt | undefined {
  if (attempt.status === GONE)
    return { kind: 'pause', reason: `The receiver answered 410 Gone at ${attempt.started_at}.` };
  const waitMs = attempt.status === TOO_MANY_REQUESTS ? retryAfterMs(retryAfter, nowMs) : undefined;
  return waitMs === undefined ? undefined : { kind: 'wait', forMs: Math.max(waitMs, LEAST_WAIT_MS) };
}
