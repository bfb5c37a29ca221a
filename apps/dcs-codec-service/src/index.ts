import { startBusService } from '@assent/bus';
import type { Environment, RunningService } from '@assent/runtime';
import { CodecModule } from './codec.module';

export function start(environment: Environment): Promise<RunningService> {
  return startBusService({ name: 'dcs-codec-service', environment, module: CodecModule });
}
