import { AssentError, errorMessage, toAssentError } from '@assent/errors';
import type { Log } from '@assent/logging';
import { type ArgumentsHost, HttpException, type RpcExceptionFilter } from '@nestjs/common';
import { RpcException } from '@nestjs/microservices';
import { type Observable, throwError } from 'rxjs';
import type { BusContext } from './bus-context';

/** What Nest throws for a guard that says no. */
const GUARD_REFUSAL = 'Forbidden resource';

/** What handlers, guards and pipes mean for their caller, in our terms. */
function refusalIn(thrown: unknown): AssentError | undefined {
  if (thrown instanceof AssentError) return thrown;
  if (thrown instanceof HttpException) return AssentError.ofStatus(thrown.getStatus(), thrown.message);
  if (!(thrown instanceof RpcException)) return undefined;
  return new AssentError(thrown.message === GUARD_REFUSAL ? 'Forbidden' : 'BadRequest', errorMessage(thrown));
}

/** The one place where what a handler throws becomes what its caller receives. */
export class ErrorFilter implements RpcExceptionFilter<unknown> {
  constructor(private readonly log: Log) {}

  catch(thrown: unknown, host: ArgumentsHost): Observable<never> {
    const refusal = refusalIn(thrown);
    if (!refusal) {
      const context = host.switchToRpc().getContext<BusContext>();
      this.log.error({ subject: context.getSubject(), request_id: context.requestId, err: thrown }, 'A request failed');
    }
    return throwError(() => refusal ?? toAssentError(thrown));
  }
}
