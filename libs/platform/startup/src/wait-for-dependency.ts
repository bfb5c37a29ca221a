import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError, errorMessage } from '@assent/errors';
import type { Log } from '@assent/logging';
import type { Environment } from '@assent/settings';

const RETRY_MS = 500;

interface Dependency<T> {
  /** Such as "PostgreSQL (DATABASE_URL)". */
  name: string;
  connect: () => Promise<T>;
  /** Whether waiting could help. It does not for a wrong password. */
  isTemporary: (error: unknown) => boolean;
}

/** Containers start in any order, so a service gives its dependencies some time before it gives up. */
export async function waitForDependency<T>(dependency: Dependency<T>, environment: Environment, log: Log): Promise<T> {
  const giveUpAt = Date.now() + environment.integer('ASSENT_CONNECT_TIMEOUT_SECONDS', 30, 0) * 1000;
  for (let attempt = 1; ; attempt++) {
    try {
      return await dependency.connect();
    } catch (error) {
      if (!dependency.isTemporary(error) || Date.now() >= giveUpAt) {
        throw new SetupError(`Cannot connect to ${dependency.name}: ${errorMessage(error)}`);
      }
      if (attempt === 1) log.warn({ cause: errorMessage(error) }, `Waiting for ${dependency.name}`);
      await sleep(RETRY_MS);
    }
  }
}
