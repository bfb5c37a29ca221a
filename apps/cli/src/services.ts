import type { Storage } from '@assent/database';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';

interface ServiceApp {
  start(environment: Environment): Promise<RunningService & { url?: string }>;
  STORAGE?: Storage;
}

/** Each comes after those that it calls. They load on demand, so that a process holds only the code that it runs. */
export const SERVICES = {
  'consents-service': () => import('@assent/consents-service'),
  'webhook-dispatcher': () => import('@assent/webhook-dispatcher'),
  'links-service': () => import('@assent/links-service'),
  'sync-service': () => import('@assent/sync-service'),
  'dcs-codec-service': () => import('@assent/dcs-codec-service'),
  gateway: () => import('@assent/gateway'),
} satisfies Record<string, () => Promise<ServiceApp>>;

export type ServiceName = keyof typeof SERVICES;
export const SERVICE_NAMES = Object.keys(SERVICES) as ServiceName[];

export function loadService(name: ServiceName): Promise<ServiceApp> {
  return SERVICES[name]();
}

/** The schemas of those that have one. */
export async function allStorages(): Promise<Storage[]> {
  const services = await Promise.all([SERVICES['consents-service'](), SERVICES['webhook-dispatcher']()]);
  return services.map(({ STORAGE }) => STORAGE);
}
