import { startBusService } from '@assent/bus';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import { LinksModule } from './links.module';
import { LinksSettings } from './settings';

export function start(environment: Environment): Promise<RunningService> {
  const settings = new LinksSettings(environment);
  return startBusService({ name: 'links-service', environment, settings, module: LinksModule });
}
