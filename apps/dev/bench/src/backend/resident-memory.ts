import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { Cluster, type Stack } from '@assent/test-stack';
import type { Installation } from './installation';

function residentMb(pid: number): number {
  if (process.platform !== 'linux') return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

function processesOf(server: Stack | Cluster): [name: string, pid: number][] {
  if (!(server instanceof Cluster)) return [['all services', server.process.pid]];
  return server.replicas.map(({ service, process }): [string, number] => [service, process.pid]).sort();
}

/** The most that each process holds while `work` runs. */
export async function peaks({ server }: Installation, work: () => Promise<unknown>): Promise<Map<string, number>> {
  const peak = new Map<string, number>();
  const timer = setInterval(() => {
    for (const [name, pid] of processesOf(server)) peak.set(name, Math.max(peak.get(name) ?? 0, residentMb(pid)));
  }, 250);
  await work().finally(() => clearInterval(timer));
  return peak;
}
