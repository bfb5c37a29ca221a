import { startBusService } from '@assent/bus';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import { DispatcherModule } from './dispatcher.module';
import { DispatcherSettings } from './settings';

export { SetAsideRow } from './intake/intake.entity';
export { afterRestore } from './connectors/after-restore';
export { STORAGE } from './database/schema';

export function start(environment: Environment): Promise<RunningService> {
  const settings = new DispatcherSettings(environment);
  return startBusService({ name: 'webhook-dispatcher', environment, settings, module: DispatcherModule });
}
