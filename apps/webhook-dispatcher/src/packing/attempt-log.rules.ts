import type { Attempt } from '@assent/contracts';

export const KEPT_ATTEMPTS = 50;
/** A line has 512 bytes of a reply or an error, and JSON spells none of them with more than six characters. */
export const MAX_LINE_LENGTH = 3200;

type Line = [
  startedAtMs: number,
  durationMs: number,
  succeeded: 0 | 1,
  status: Attempt['status'],
  response: Attempt['response'],
  error?: string,
];

/** JSON escapes line breaks, and all that PostgreSQL's text cannot hold, whatever a receiver has sent. */
export function lineOf({ started_at, duration_ms, succeeded, status, response, error }: Attempt): string {
  const line: Line = [Date.parse(started_at), duration_ms, succeeded ? 1 : 0, status, response];
  if (error !== null) line.push(error);
  return `${JSON.stringify(line)}\n`;
}

function readLine(text: string): Attempt {
  const [startedAtMs, duration_ms, succeeded, status, response, error = null] = JSON.parse(text) as Line;
  const started_at = new Date(startedAtMs).toISOString();
  return { started_at, duration_ms, succeeded: succeeded === 1, status, error, response };
}

/** Oldest first. */
export function attemptsOf({ attempts, attempt_log }: { attempts: Attempt[]; attempt_log: string }): Attempt[] {
  return [...attempts, ...attempt_log.split('\n').slice(0, -1).map(readLine)].slice(-KEPT_ATTEMPTS);
}

export function lastAttemptOf(row: { log_end: string; last_older_attempt: Attempt | null }): Attempt | null {
  const line = row.log_end.split('\n').at(-2);
  return line === undefined ? row.last_older_attempt : readLine(line);
}
