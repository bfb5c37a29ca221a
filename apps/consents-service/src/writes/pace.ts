import { setTimeout as sleep } from 'node:timers/promises';

/** While writes are coming in, a step is small, and is followed by a rest of so many times what it took. */
const BUSY = { rows: 100, restShare: 2, mostRestMs: 1000 };
/** Small enough that a live write to one of these users waits only a moment for its lock. */
export const ROWS_AT_ONCE = 500;

/** Makes a job give way to live traffic, and ends it between two steps when its process stops. */
export class Pace {
  private stepBeganMs = performance.now();
  private wasBusy = false;

  constructor(
    private readonly isBusy: () => boolean = () => false,
    private readonly stopping?: AbortSignal,
  ) {}

  get rows(): number {
    return this.wasBusy ? BUSY.rows : ROWS_AT_ONCE;
  }

  /** Call it after each step, and make a new one after a pause. */
  async rest(): Promise<void> {
    this.stopping?.throwIfAborted();
    this.wasBusy = this.isBusy();
    if (this.wasBusy) await sleep(Math.min(BUSY.restShare * (performance.now() - this.stepBeganMs), BUSY.mostRestMs));
    this.stepBeganMs = performance.now();
  }
}
