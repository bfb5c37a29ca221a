import type { Attempt, DeliveryStatus } from '@assent/contracts';
import { nextAttemptAtMs } from './retry.rules';

/** A dead delivery rests for as long as it has been failing, so one that is always rejected costs less and less. */
const DEAD_REST_MS = { least: 2000, most: 600_000 };
const SET_ASIDE_REST_MS = 10_000;

export interface RetryPolicy {
  /** When each retry falls, counted from the first attempt. */
  scheduleSeconds: number[];
  /** After the schedule, its last gap repeats. Something else ends such a delivery, as the expiry of a mail's link does. */
  neverGivesUp?: boolean;
}

export interface Tried {
  status: 'pending' | 'dead';
  failures: number;
  first_attempt_at: Date | null;
}

/** What an answer asks of the whole destination. */
export type Halt = { kind: 'pause'; reason: string } | { kind: 'wait'; forMs: number };

/** An attempt, and what its answer means. */
export interface Sent {
  attempt: Attempt;
  /** The receiver's Retry-After header. */
  retryAfter?: string;
  /** The trouble is the destination's, and not this delivery's. */
  halt?: Halt;
  /** No retry can help, because of the `recipient`, or of the `content`. */
  refusal?: 'recipient' | 'content';
}

export interface Outcome extends Pick<Sent, 'attempt' | 'halt' | 'refusal'> {
  status: DeliveryStatus;
  retryInMs: number;
  /** The attempt neither starts the retry schedule nor moves along it. */
  isExcused?: boolean;
}

/** It keeps its place, so that its user's later deliveries do not overtake it. */
export function outcomeWhileSetAside({ status }: Tried, attempt: Attempt): Outcome {
  return { attempt, status, retryInMs: SET_ASIDE_REST_MS, isExcused: true };
}

/** What becomes of a delivery after an attempt. `random` is from 0 to 1. */
export function outcomeOf(
  { scheduleSeconds, neverGivesUp }: RetryPolicy,
  delivery: Tried,
  { attempt, retryAfter, halt, refusal }: Sent,
  { nowMs, random }: { nowMs: number; random: number },
): Outcome {
  if (attempt.succeeded) return { attempt, status: 'delivered', retryInMs: 0 };
  if (halt) return { attempt, status: delivery.status, retryInMs: 0, isExcused: true, halt };
  if (refusal) return { attempt, status: 'dead', retryInMs: 0, refusal };

  const firstAttemptAtMs = delivery.first_attempt_at?.getTime() ?? Date.parse(attempt.started_at);
  const failed = { scheduleSeconds, failures: delivery.failures + 1, firstAttemptAtMs, nowMs, retryAfter, random };
  const retryAtMs = delivery.status === 'pending' ? nextAttemptAtMs(failed) : undefined;
  if (retryAtMs !== undefined) return { attempt, status: 'pending', retryInMs: retryAtMs - nowMs };
  if (neverGivesUp) {
    const [last = 0, before = 0] = scheduleSeconds.toReversed();
    return { attempt, status: 'pending', retryInMs: (last - before) * 1000 };
  }

  const restMs = Math.min(Math.max(nowMs - firstAttemptAtMs, DEAD_REST_MS.least), DEAD_REST_MS.most);
  return { attempt, status: 'dead', retryInMs: restMs };
}
