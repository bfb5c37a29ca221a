import { startBusService } from '@assent/bus';
import type { Environment, RunningService } from '@assent/runtime';
import { SyncModule } from './sync.module';

export function start(environment: Environment): Promise<RunningService> {
  return startBusService({ name: 'sync-service', environment, module: SyncModule });
}
