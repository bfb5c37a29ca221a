import { AssentError, toAssentError } from '@assent/errors';
import { type Log, nestLogger } from '@assent/logging';
import { type RunningService, type ServiceOptions, assembleService } from '@assent/startup';
import type { ArgumentsHost, RpcExceptionFilter } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { MicroserviceOptions } from '@nestjs/microservices';
import { type Observable, throwError } from 'rxjs';
import { Bus } from './bus';
import { BusServer } from './bus-server';
import type { HandlerArguments } from './handles';

/** The one place where what a handler throws becomes what its caller receives. */
function errorFilter(log: Log): RpcExceptionFilter<unknown> {
  return {
    catch(error: unknown, host: ArgumentsHost): Observable<never> {
      if (!(error instanceof AssentError)) {
        const [, context, subject] = host.getArgs<HandlerArguments>();
        log.error({ subject, request_id: context?.requestId, err: error }, 'A request failed');
      }
      return throwError(() => toAssentError(error).toBody());
    },
  };
}

/** Starts a Nest app that answers subjects. Its replicas share a queue group, so each request reaches one of them. */
export async function startBusService(options: ServiceOptions): Promise<RunningService> {
  const { root, log, readiness } = assembleService(options);
  const server = new BusServer(options.name, log);
  const app = await NestFactory.createMicroservice<MicroserviceOptions>(root, {
    strategy: server,
    logger: nestLogger(log),
    abortOnError: false,
  });
  const bus = app.get(Bus);
  server.useBus(bus);
  app.useGlobalFilters(errorFilter(log));
  await app.listen();

  // Once NATS has answered this, it knows every subscription, and the service is really reachable.
  await bus.connection.flush();
  return { readiness, stop: () => app.close() };
}
