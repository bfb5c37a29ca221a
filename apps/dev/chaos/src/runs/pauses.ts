import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { EmbeddedServer } from '@assent/embedded';

/** Longer than a request's deadline, and than a dispatcher's lease: what wakes up holds work that is no longer its own. */
const PAUSE_MS = 11_000;

function signalAll(pids: number[], signal: NodeJS.Signals): void {
  for (const pid of pids) {
    try {
      process.kill(pid, signal);
    } catch {
      // A PostgreSQL worker may have ended since it was listed.
    }
  }
}

export const pidOf = ({ logFile }: EmbeddedServer): number =>
  Number(readFileSync(logFile.replace(/log$/, 'pid'), 'utf8'));

/** PostgreSQL is a process for each connection. */
export function withChildren(pid: number): number[] {
  const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n');
  const pairs = rows.map((row) => row.trim().split(/\s+/).map(Number) as [number, number]);
  return [pid, ...pairs.filter(([, parent]) => parent === pid).map(([child]) => child)];
}

/** As a frozen virtual machine does: connections stay open, and nothing answers. */
export async function pause(pids: number[]): Promise<void> {
  if (pids.some((pid) => pid <= 0)) throw new Error('A process that should be paused is not running');
  const resume = (): void => signalAll(pids, 'SIGCONT');
  process.once('exit', resume);
  signalAll(pids, 'SIGSTOP');
  await sleep(PAUSE_MS);
  process.off('exit', resume);
  resume();
}
