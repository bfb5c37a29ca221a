import type { Attempt, DeliveryStatus } from '@assent/contracts';
import type { DeliveryRow } from '../deliveries/delivery.entity';
import type { Sent } from '../outbound/sent.rules';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { DEFAULT_RETRY_SCHEDULE_SECONDS, nextAttemptAtMs, retryAfterMs } from './retry.rules';

const GONE = 410;
const TOO_MANY_REQUESTS = 429;
/** `Retry-After: 0` must not become a flood. */
const LEAST_WAIT_MS = 1000;
/** A dead delivery rests for as long as it has been failing, so one that is always rejected costs less and less. */
const DEAD_REST_MS = { least: 2000, most: 600_000 };
const SET_ASIDE_REST_MS = 10_000;

type Tried = Pick<DeliveryRow, 'failures' | 'first_attempt_at'> & { status: 'pending' | 'dead' };

/** What the receiver asks of the whole webhook. */
export type Halt = { kind: 'pause'; reason: string } | { kind: 'wait'; forMs: number };

export interface Outcome {
  attempt: Attempt;
  status: DeliveryStatus;
  retryInMs: number;
  /** The attempt neither starts the retry schedule nor moves along it. */
  isExcused?: boolean;
  halt?: Halt;
}

function haltFor({ attempt, retryAfter }: Sent, nowMs: number): Halt | undefined {
  if (attempt.status === GONE)
    return { kind: 'pause', reason: `The receiver answered 410 Gone at ${attempt.started_at}.` };
  const waitMs = attempt.status === TOO_MANY_REQUESTS ? retryAfterMs(retryAfter, nowMs) : undefined;
  return waitMs === undefined ? undefined : { kind: 'wait', forMs: Math.max(waitMs, LEAST_WAIT_MS) };
}

/** It keeps its place, so that its user's later deliveries do not overtake it. */
export function outcomeWhileSetAside({ status }: Tried, attempt: Attempt): Outcome {
  return { attempt, status, retryInMs: SET_ASIDE_REST_MS, isExcused: true };
}

/** What becomes of a delivery after an attempt. `random` is from 0 to 1. */
export function outcomeOf(
  webhook: Pick<WebhookRow, 'retry_schedule_seconds'>,
  delivery: Tried,
  sent: Sent,
  { nowMs, random }: { nowMs: number; random: number },
): Outcome {
  const { attempt, retryAfter } = sent;
  if (attempt.succeeded) return { attempt, status: 'delivered', retryInMs: 0 };

  const halt = haltFor(sent, nowMs);
  if (halt) return { attempt, status: delivery.status, retryInMs: 0, isExcused: true, halt };

  const firstAttemptAtMs = delivery.first_attempt_at?.getTime() ?? Date.parse(attempt.started_at);
  const scheduleSeconds = webhook.retry_schedule_seconds ?? DEFAULT_RETRY_SCHEDULE_SECONDS;
  const failed = { scheduleSeconds, failures: delivery.failures + 1, firstAttemptAtMs, nowMs, retryAfter, random };
  const retryAtMs = delivery.status === 'pending' ? nextAttemptAtMs(failed) : undefined;
  if (retryAtMs !== undefined) return { attempt, status: 'pending', retryInMs: retryAtMs - nowMs };

  const restMs = Math.min(Math.max(nowMs - firstAttemptAtMs, DEAD_REST_MS.least), DEAD_REST_MS.most);
  return { attempt, status: 'dead', retryInMs: restMs };
}
