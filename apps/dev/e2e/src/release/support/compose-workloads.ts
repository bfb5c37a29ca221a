import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/test-stack';
import { parse } from 'yaml';
import type { Workload } from './workload';

export interface ComposeService {
  image: string;
  command: string[];
  environment: Record<string, string>;
  volumes?: string[];
  ports?: string[];
  healthcheck?: { test: string[] };
  depends_on?: Record<string, { condition: string }>;
}

const read = (path: string): string => readFileSync(join(PACKAGE_ROOT, path), 'utf8');

/** The services of docker-compose.yml, with `${NAME:-default}` and `${NAME:?message}` filled in from `.env`. */
export function composeServices(dotEnv: Record<string, string>): Record<string, ComposeService> {
  const fillIn = (text: string): string =>
    text.replace(/\$\{(\w+):([-?])([^}]*)\}/g, (_text, name: string, kind: string, fallback: string) => {
      if (!dotEnv[name] && kind === '?') throw new Error(`${name} is required`);
      return dotEnv[name] || fallback;
    });
  const revive = (_key: unknown, value: unknown): unknown => (typeof value === 'string' ? fillIn(value) : value);
  return parse(read('docker-compose.yml'), revive, { merge: true }).services;
}

/** Containers of one Compose network reach each other on any port. These are the ones that are listened on. */
function listeningPort({ image, command, ports }: ComposeService): string | undefined {
  if (image.startsWith('postgres:')) return '5432';
  return ports?.[0]?.split(':').at(-1) ?? /--port=(\d+)/.exec(command.join(' '))?.[1];
}

export function composeWorkloads(dotEnv: Record<string, string>): Workload[] {
  return Object.entries(composeServices(dotEnv)).map(([name, service]) => {
    const port = listeningPort(service);
    const mounts = (service.volumes ?? []).filter((volume) => volume.startsWith('./')).map((text) => text.split(':'));
    return {
      name,
      image: service.image,
      args: service.command,
      env: service.environment,
      files: Object.fromEntries(mounts.map(([source = '', target]) => [target, read(source)])),
      addresses: port ? { [`${name}:${port}`]: Number(port) } : {},
      probes: service.healthcheck ? [{ command: service.healthcheck.test.slice(1) }] : [],
    };
  });
}
