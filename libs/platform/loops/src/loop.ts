import { setTimeout as sleep } from 'node:timers/promises';
import { Gauge } from '@prometheus-io/client';
import type { Log } from '@assent/logging';

const RETRY_MS = 500;

const failingLoops = new Gauge({
  name: 'assent_background_work_failing',
  help: 'Background loops whose last step failed. The gauges that they keep are stale meanwhile.',
  labelNames: ['loop'],
});

export const itemsSetAside = new Gauge({
  name: 'assent_work_set_aside',
  help: 'Items of background work that kept failing, or kept ending their process',
  labelNames: ['loop'],
});

export interface LoopOptions {
  name: string;
  log: Log;
  /** How long to rest when there is nothing to do and nobody calls `wake`. */
  idleMs: number;
  /** One round of work. Gives `true` if there is more to do at once. */
  step: () => Promise<boolean | void>;
}

/** Background work that outlives its own failures: a step that throws is logged and tried again. */
export class Loop {
  private readonly stopping = new AbortController();
  private running?: Promise<void>;
  private woken = false;
  private failing = false;
  private endRest?: () => void;

  constructor(private readonly options: LoopOptions) {}

  start(): void {
    failingLoops.inc({ loop: this.options.name }, 0);
    itemsSetAside.inc({ loop: this.options.name }, 0);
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
    while (!signal.aborted) {
      this.woken = false;
      try {
        const more = await step();
        if (this.setFailing(false)) log.info({ loop: name }, 'Background work recovered');
        if (!more && !this.woken) await this.rest();
      } catch (error) {
        // An outage is one line in the log, not two a second.
        if (!signal.aborted && this.setFailing(true))
          log.error({ loop: name, err: error }, 'Background work failed; retrying');
        await sleep(RETRY_MS, undefined, { signal }).catch(() => undefined);
      }
    }
    this.setFailing(false);
  }

  /** Gives whether that is news. */
  private setFailing(failing: boolean): boolean {
    if (failing === this.failing) return false;
    this.failing = failing;
    failingLoops.inc({ loop: this.options.name }, failing ? 1 : -1);
    return true;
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
