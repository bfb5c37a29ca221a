import { AssentError, toAssentError } from '@assent/errors';
import { type Log, nestLogger } from '@assent/logging';
import { type RunningService, type ServiceOptions, assembleService } from '@assent/startup';
import type { ArgumentsHost, RpcExceptionFilter } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { MicroserviceOptions, NatsContext } from '@nestjs/microservices';
import { type Observable, throwError } from 'rxjs';
import { Bus, type Envelope } from './bus';
import { BusServer } from './bus-server';

/** The one place where what a handler throws becomes what its caller receives. */
function errorFilter(log: Log): RpcExceptionFilter<unknown> {
  return {
    catch(error: unknown, host: ArgumentsHost): Observable<never> {
      if (!(error instanceof AssentError)) {
        const rpc = host.switchToRpc();
        const requestId = rpc.getData<Partial<Envelope> | undefined>()?.context?.requestId;
        log.error(
          { subject: rpc.getContext<NatsContext>().getSubject(), request_id: requestId, err: error },
          'A request failed',
        );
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
