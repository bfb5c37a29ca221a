import { inBursts } from '@assent/batching';

/** Lets a fixed number of tasks run at once. The others wait their turn, in order. */
export class Slots {
  private readonly waiting: (() => void)[] = [];
  private readonly soon = inBursts();

  constructor(private free: number) {}

  get queueLength(): number {
    return this.waiting.length;
  }

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await task();
    } finally {
      this.soon(() => this.handOn());
    }
  }

  private handOn(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.free++;
  }
}
