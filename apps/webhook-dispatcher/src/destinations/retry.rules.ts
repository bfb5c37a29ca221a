export const DEFAULT_RETRY_SCHEDULE_SECONDS = [5, 15, 45, 120, 240, 300];

const MAX_RETRY_AFTER_MS = 300_000;
const JITTER = 0.1;

export interface FailedAttempt {
  /** When each retry falls, counted from the first attempt. */
  scheduleSeconds: number[];
  /** This one included. */
  failures: number;
  firstAttemptAtMs: number;
  nowMs: number;
  /** The receiver's Retry-After header. */
  retryAfter?: string;
  /** From 0 to 1. */
  random: number;
}

/** The wait that a Retry-After header asks for, within bounds, or `undefined` if it names none. */
export function retryAfterMs(header: string | undefined, nowMs: number): number | undefined {
  const text = header?.trim() ?? '';
  // `Date.parse` would find a date in almost any number.
  const untilMs = /[a-z]|^\d{4}-/i.test(text) ? Date.parse(text) : NaN;
  const waitMs = /^\d+(\.\d+)?$/.test(text) ? Number(text) * 1000 : untilMs - nowMs;
  return Number.isNaN(waitMs) ? undefined : Math.min(Math.max(waitMs, 0), MAX_RETRY_AFTER_MS);
}

/** When to try again, or `undefined` when the schedule is used up and the delivery is dead. */
export function nextAttemptAtMs(failed: FailedAttempt): number | undefined {
  const { scheduleSeconds, failures, firstAttemptAtMs, nowMs } = failed;
  const offset = scheduleSeconds[failures - 1];
  if (offset === undefined) return undefined;

  const gapMs = (offset - (scheduleSeconds[failures - 2] ?? 0)) * 1000;
  const scheduled = firstAttemptAtMs + offset * 1000 + gapMs * JITTER * failed.random;
  // After a pause or an outage, the whole schedule may be overdue. It must not be spent in one burst.
  return Math.round(Math.max(scheduled, nowMs + gapMs / 2, nowMs + (retryAfterMs(failed.retryAfter, nowMs) ?? 0)));
}
