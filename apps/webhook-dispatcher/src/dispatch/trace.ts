import { type Traceparent, startSpan } from '@assent/tracing';
import type { DueDelivery } from '../lanes/lanes.repository';
import type { Sent } from '../outbound/sent.rules';

/** Each attempt is a span in the trace of its write. It leaves out the URL, which may hold a secret. */
export function tracedAttempt(
  webhookId: string,
  delivery: DueDelivery,
  send: (trace?: Traceparent) => Promise<Sent>,
): Promise<Sent> {
  const span = startSpan?.(`deliver ${delivery.type}`, {
    kind: 'client',
    parent: delivery.trace,
    attributes: {
      'http.request.method': 'POST',
      'assent.webhook_id': webhookId,
      'assent.delivery_id': delivery.id,
      'assent.delivery.failures': delivery.failures,
    },
  });
  if (!span) return send(delivery.trace ?? undefined);
  return send(span.traceparent).then((sent) => {
    const { status, succeeded } = sent.attempt;
    span.end({ 'http.response.status_code': status ?? undefined }, succeeded ? undefined : (status ?? 'no_answer'));
    return sent;
  });
}
