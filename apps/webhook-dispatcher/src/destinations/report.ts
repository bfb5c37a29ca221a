import type { Log } from '@assent/logging';
import { Histogram } from '@prometheus-io/client';
import type { DestinationKind } from './destination';
import type { Outcome } from './outcome.rules';

const histogram = (name: string): Histogram<'outcome'> =>
  new Histogram({ name, help: 'Time that an attempt took, by what became of the delivery', labelNames: ['outcome'] });

const ATTEMPT_SECONDS: Record<DestinationKind, Histogram<'outcome'>> = {
  webhook: histogram('assent_webhook_attempt_duration_seconds'),
  mail: histogram('assent_mail_attempt_duration_seconds'),
  connector: histogram('assent_connector_attempt_duration_seconds'),
};

/** An attempt ends in one log line, with what was decided. `names` say which delivery it was, and never whose. */
export function reportAttempt(
  log: Log,
  destination: DestinationKind,
  names: object,
  { attempt, status, retryInMs, halt }: Outcome,
): void {
  const outcome = halt?.kind ?? (status === 'pending' ? 'retry' : status);
  const waitMs = halt?.kind === 'wait' ? halt.forMs : 0;

  ATTEMPT_SECONDS[destination].observe({ outcome }, attempt.duration_ms / 1000);
  log[attempt.succeeded ? 'info' : 'warn'](
    Object.assign({ destination }, names, {
      status: attempt.status,
      error: attempt.error,
      duration_ms: attempt.duration_ms,
      outcome,
      retry_in_ms: outcome === 'retry' ? retryInMs : waitMs,
    }),
    'Attempted a delivery',
  );
}
