import { newContext, warningsOf } from '@assent/bus';
import type { RequestContext, WarningCode } from '@assent/contracts';
import type { FastifyRequest } from 'fastify';

type Tracked = FastifyRequest & { busContext?: RequestContext };

/** One for each HTTP request, so that all it asks shares a deadline and gathers its warnings in one place. */
export function contextOf(request: Tracked): RequestContext {
  return (request.busContext ??= newContext(request.id));
}

export function warningsFor({ busContext }: Tracked): WarningCode[] {
  return busContext ? warningsOf(busContext) : [];
}
