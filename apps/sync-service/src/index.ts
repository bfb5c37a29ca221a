import { startBusService } from '@assent/bus';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import { DevicesModule } from './devices.module';

export function start(environment: Environment): Promise<RunningService> {
  return startBusService({ name: 'sync-service', environment, module: DevicesModule });
}
