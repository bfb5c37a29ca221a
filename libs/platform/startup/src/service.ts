import type { DynamicModule, Type } from '@nestjs/common';
import { Log, createLog } from '@assent/logging';
import { Readiness } from '@assent/probes';
import { Environment } from '@assent/settings';

export interface RunningService {
  readiness: Readiness;
  /** Takes no new work, finishes what was accepted, and closes every connection. */
  stop(): Promise<void>;
}

export interface ServiceOptions {
  name: string;
  environment: Environment;
  module: Type;
  /** Read before anything connects, so that a wrong setting is reported at once. Injected by its class. */
  settings?: object;
}

export class ServiceName {
  constructor(readonly value: string) {}
}

class RuntimeModule {}

/** Wraps a service's module with what every class in it may inject: its settings, its log and its readiness. */
export function assembleService({ name, environment, module, settings }: ServiceOptions): {
  root: DynamicModule;
  log: Log;
  readiness: Readiness;
} {
  const log = createLog(name, environment);
  const readiness = new Readiness();
  const providers = [
    { provide: ServiceName, useValue: new ServiceName(name) },
    { provide: Environment, useValue: environment },
    { provide: Log, useValue: log },
    { provide: Readiness, useValue: readiness },
    ...(settings ? [{ provide: settings.constructor, useValue: settings }] : []),
  ];
  return {
    root: { module: RuntimeModule, global: true, imports: [module], providers, exports: providers },
    log,
    readiness,
  };
}
