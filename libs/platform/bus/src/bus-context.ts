import type { RequestContext } from '@assent/contracts';
import { NatsContext } from '@nestjs/microservices';
import type { Msg } from 'nats';

/** What `@Ctx()` gives a handler: Nest's context, with the fields of the request's own. */
export type BusContext = NatsContext & RequestContext;

export function busContextOf({ subject, headers }: Msg, sent: RequestContext): BusContext {
  return Object.assign(new HandlerContext([subject, headers]), sent);
}

class HandlerContext extends NatsContext {
  constructor(args: ConstructorParameters<typeof NatsContext>[0]) {
    super(args);
    // A handler passes its context on when it asks another service, and only the request's fields should travel.
    Object.defineProperty(this, 'args', { enumerable: false });
  }
}
