import type { RequestContext } from '@assent/contracts';
import { NatsContext } from '@nestjs/microservices';
import type { Msg } from 'nats';

/** What `@Ctx()` gives a handler: Nest's context, with the fields of the request's own. */
export type BusContext = NatsContext & RequestContext;

export function busContextOf({ subject, headers }: Msg, sent: RequestContext): BusContext {
  return Object.assign(new NatsContext([subject, headers]), sent);
}

/** A handler passes its context on when it asks another service, and only the request's own fields should travel. */
export function requestFieldsOf(context: RequestContext): RequestContext {
  return 'args' in context ? ({ ...context, args: undefined } as RequestContext) : context;
}
