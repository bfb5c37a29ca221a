import { startBusService } from '@assent/bus';
import type { Environment, RunningService } from '@assent/runtime';
import { LinksModule } from './links.module';
import { LinksSettings } from './settings';

export function start(environment: Environment): Promise<RunningService> {
  const settings = new LinksSettings(environment);
  return startBusService({ name: 'links-service', environment, settings, module: LinksModule });
}
