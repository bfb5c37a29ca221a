import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from './log';

const RETRY_MS = 500;

export interface LoopOptions {
  name: string;
  log: Log;
  /** How long to rest when there is nothing to do and nobody calls `wake`. */
  idleMs: number;
  /** One round of work. Gives `true` if there is more to do at once. */
  step: (stopping: AbortSignal) => Promise<boolean | void>;
}

/** Background work that outlives its own failures: a step that throws is logged and tried again. */
export class Loop {
  private readonly stopping = new AbortController();
  private running?: Promise<void>;
  private woken = false;
  private endRest?: () => void;

  constructor(private readonly options: LoopOptions) {}

  start(): void {
    this.running ??= this.run();
  }

  /** Runs a step now, or right after the one under way. */
  wake(): void {
    this.woken = true;
    this.endRest?.();
  }

  /** Resolves when the step under way has finished. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.wake();
    await this.running;
  }

  private async run(): Promise<void> {
    const { name, log, step } = this.options;
    const { signal } = this.stopping;
    let failing = false;
    while (!signal.aborted) {
      this.woken = false;
      try {
        const more = await step(signal);
        if (failing) log.info({ loop: name }, 'Background work recovered');
        failing = false;
        if (!more && !this.woken) await this.rest();
      } catch (error) {
        // An outage is one line in the log, not two a second.
        if (!failing && !signal.aborted) log.error({ loop: name, err: error }, 'Background work failed; retrying');
        failing = true;
        await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
      }
    }
  }

  private rest(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, this.options.idleMs);
      this.endRest = (): void => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
