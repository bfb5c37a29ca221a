import { startBusService } from '@assent/bus';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import { CodecModule } from './codec.module';

export function start(environment: Environment): Promise<RunningService> {
  return startBusService({ name: 'dcs-codec-service', environment, module: CodecModule });
}
