import { nestLogger } from '@assent/logging';
import { type RunningService, type ServiceOptions, assembleService } from '@assent/startup';
import { NestFactory } from '@nestjs/core';
import type { MicroserviceOptions } from '@nestjs/microservices';
import { Bus } from './bus';
import { BusServer } from './bus-server';
import { ErrorFilter } from './error-filter';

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
  app.useGlobalFilters(new ErrorFilter(log));
  await app.listen();

  // Once NATS has answered this, it knows every subscription, and the service is really reachable.
  await bus.connection.flush();
  return { readiness, stop: () => app.close() };
}
