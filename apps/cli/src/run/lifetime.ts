import { portProblem } from '@assent/embedded';
import { SetupError } from '@assent/errors';
import { startOperationsServer } from '@assent/probes';
import type { Environment } from '@assent/settings';
import type { RunningService } from '@assent/startup';
import { tuneMemory } from './tune-memory';

/** Longer than the longest webhook attempt. */
const STOP_TIMEOUT_MS = 75_000;

type Defer = (cleanUp: () => unknown) => void;

/**
 * Runs `start`, waits for a signal, and then runs what `start` deferred, last first. A start that fails, or that is
 * interrupted, is undone in the same way. Further signals are ignored: npm repeats the terminal's Ctrl-C.
 */
export async function runUntilSignal(start: (defer: Defer) => Promise<void>): Promise<never> {
  tuneMemory();
  const cleanUps: (() => unknown)[] = [];
  const signalled = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  try {
    await Promise.race([start((cleanUp) => cleanUps.push(cleanUp)).then(() => signalled), signalled]);
  } finally {
    setTimeout(() => process.exit(1), STOP_TIMEOUT_MS).unref();
    while (cleanUps.length > 0) await Promise.resolve().then(cleanUps.pop()).catch(console.error);
  }
  process.exit(0);
}

export async function assertPortFree(port: number, host: string, advice: string): Promise<void> {
  const problem = await portProblem(port, host);
  if (problem === 'EADDRINUSE') throw new SetupError(`Port ${port} is already in use. ${advice}`);
  if (problem) throw new SetupError(`Cannot listen on ${host}, port ${port} (${problem}). ${advice}`);
}

/** Serves probes and metrics, if a port is set. The process is ready while `current` gives services that all are. */
export async function serveOperations(
  environment: Environment,
  current: () => RunningService[] | undefined,
): Promise<void> {
  const port = environment.integer('ASSENT_OPS_PORT', 0, 1, 65_535);
  if (port === 0) return;

  const host = environment.optional('ASSENT_OPS_HOST') ?? '127.0.0.1';
  await assertPortFree(port, host, 'Choose another with ASSENT_OPS_PORT.');
  await startOperationsServer(host, port, async () => {
    const failing = await Promise.all(
      current()?.map(({ readiness }) => readiness.failing()) ?? [Promise.resolve(['running'])],
    );
    return [...new Set(failing.flat())];
  });
}
