import type { RequestContext } from '@assent/contracts';
import type { ErrorBody } from '@assent/errors';
import { type Span, type SpanOptions, currentParents, onBehalfOf, startSpan } from '@assent/tracing';

function spanOf(kind: SpanOptions['kind'], subject: string, parent: string | undefined): Span | undefined {
  // Polls and probes belong to no request, and would each begin a trace.
  if (parent === undefined) return undefined;
  return startSpan?.(subject, {
    kind,
    parent,
    attributes: { 'messaging.system': 'nats', 'messaging.destination.name': subject },
  });
}

async function ending<T>(span: Span, work: Promise<T>): Promise<T> {
  try {
    const result = await work;
    span.end();
    return result;
  } catch (error) {
    const { code = 500 } = error as Partial<ErrorBody>;
    span.end({ 'assent.status': code }, code < 500 ? undefined : code);
    throw error;
  }
}

/** `send` gets the context to put on the wire. */
export function tracedRequest<T>(
  subject: string,
  context: RequestContext,
  send: (context: RequestContext) => Promise<T>,
): Promise<T> {
  const span = spanOf('client', subject, currentParents()[0] ?? context.trace);
  return span ? ending(span, send({ ...context, trace: span.traceparent })) : send(context);
}

/** The context then names the handler's own span, so that what it queues can still be traced to it. */
export function tracedHandling<T>(subject: string, context: RequestContext, handle: () => Promise<T>): Promise<T> {
  const span = spanOf('server', subject, context.trace);
  if (!span) return handle();
  context.trace = span.traceparent;
  return ending(
    span,
    onBehalfOf(() => [span.traceparent], handle),
  );
}
