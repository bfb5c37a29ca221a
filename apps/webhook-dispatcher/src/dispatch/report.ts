import type { Log } from '@assent/logging';
import { Histogram } from '@prometheus-io/client';
import type { AttemptRecord } from './attempts.repository';

const attemptSeconds = new Histogram({
  name: 'assent_webhook_attempt_duration_seconds',
  help: 'Time that an attempt took, by what became of the delivery',
  labelNames: ['outcome'],
});

/** An attempt ends in one log line, with what was decided. */
export function reportAttempt(log: Log, webhookId: string, record: AttemptRecord): void {
  const { id, type, request_id } = record.delivery;
  const { attempt, status, retryInMs, halt } = record.outcome;
  const outcome = halt?.kind ?? (status === 'pending' ? 'retry' : status);
  const waitMs = halt?.kind === 'wait' ? halt.forMs : 0;

  attemptSeconds.observe({ outcome }, attempt.duration_ms / 1000);
  log[attempt.succeeded ? 'info' : 'warn'](
    {
      request_id,
      webhook_id: webhookId,
      delivery_id: id,
      type,
      status: attempt.status,
      error: attempt.error,
      duration_ms: attempt.duration_ms,
      outcome,
      retry_in_ms: outcome === 'retry' ? retryInMs : waitMs,
    },
    'Attempted a delivery',
  );
}
