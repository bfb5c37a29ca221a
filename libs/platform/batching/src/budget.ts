/** Gives back what was taken. Calling it again does nothing. */
export type Release = () => void;

export interface BudgetLimits {
  /** For one key. A key that holds nothing may take more in one piece, so that nothing is too large ever to run. */
  each: number;
  total: number;
  /** How many may wait under one key. */
  waiting?: number;
}

interface Waiter {
  key: string;
  amount: number;
  grant: (release: Release) => void;
}

/** Bounds how much of something, such as bytes of memory, is held at once: in all, and under each key. */
export class Budget {
  private readonly held = new Map<string, number>();
  private readonly waiters = new Set<Waiter>();
  private sum = 0;

  constructor(private readonly limits: BudgetLimits) {}

  /** Whether the key's own share is used up, whatever room is left in all. */
  exceedsShare(key: string, amount: number): boolean {
    const held = this.held.get(key) ?? 0;
    return held > 0 && held + amount > this.limits.each;
  }

  tryTake(key: string, wanted: number): Release | undefined {
    const { each, total } = this.limits;
    // However large one piece is, it leaves the other keys a share.
    let amount = Math.min(wanted, Math.max(each, total - each));
    if (this.exceedsShare(key, amount) || this.sum + amount > total) return undefined;
    this.move(key, amount);
    return () => {
      this.move(key, -amount);
      amount = 0;
      this.serveWaiters();
    };
  }

  /** Waits for room, in order under each key. Gives `undefined` if there is none by `deadline`, or too many wait. */
  async take(key: string, amount: number, deadline: number): Promise<Release | undefined> {
    const ahead = [...this.waiters].filter((waiter) => waiter.key === key).length;
    const atOnce = ahead === 0 ? this.tryTake(key, amount) : undefined;
    if (atOnce || ahead >= (this.limits.waiting ?? Infinity)) return atOnce;

    return new Promise((resolve) => {
      const end = (release?: Release): void => {
        clearTimeout(timer);
        this.waiters.delete(waiter);
        resolve(release);
      };
      const waiter = { key, amount, grant: end };
      const timer = setTimeout(
        () => {
          end();
          this.serveWaiters();
        },
        Math.max(0, deadline - Date.now()),
      );
      this.waiters.add(waiter);
    });
  }

  private serveWaiters(): void {
    const stuck = new Set<string>();
    for (const { key, amount, grant } of this.waiters) {
      const release = stuck.has(key) ? undefined : this.tryTake(key, amount);
      if (release) grant(release);
      else stuck.add(key);
    }
  }

  private move(key: string, amount: number): void {
    const held = (this.held.get(key) ?? 0) + amount;
    if (held > 0) this.held.set(key, held);
    else this.held.delete(key);
    this.sum += amount;
  }
}
