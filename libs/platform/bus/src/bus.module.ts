import { Log } from '@assent/logging';
import { Readiness } from '@assent/probes';
import { Environment } from '@assent/settings';
import { ServiceName } from '@assent/startup';
import { Global, Module, type OnApplicationShutdown } from '@nestjs/common';
import { Bus } from './bus';

@Global()
@Module({
  providers: [
    {
      provide: Bus,
      inject: [ServiceName, Environment, Log],
      useFactory: (name: ServiceName, environment: Environment, log: Log) => Bus.connect(name.value, environment, log),
    },
  ],
  exports: [Bus],
})
export class BusModule implements OnApplicationShutdown {
  constructor(
    private readonly bus: Bus,
    readiness: Readiness,
  ) {
    readiness.require('nats', () => bus.isConnected);
  }

  onApplicationShutdown(): Promise<void> {
    return this.bus.close();
  }
}
