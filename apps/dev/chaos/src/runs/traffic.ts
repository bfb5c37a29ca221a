import { waitFor } from '@assent/test-stack';
import type { Checker } from './checker';

/** Those that sit out an outage are replaced, so that a recovery is seen when it happens. */
const MAX_HISTORIES = 600;
const TICK_MS = 10;
/** While requests fail, one new history in this time is enough to notice that they no longer do. */
const PROBE_MS = 200;
const CALM_MS = 1000;

/** Keeps starting histories, until it is stopped. */
export class Traffic {
  private readonly running = new Set<Promise<void>>();
  private readonly timer = setInterval(() => this.topUp(), TICK_MS);
  private started = 0;
  private startedAtMs = 0;

  constructor(
    private readonly checker: Checker,
    private readonly seed: string,
    /** How many histories send requests at a time. */
    public busyHistories: number,
  ) {}

  /** Waits until this many more requests are answered, and none has failed for a moment. */
  async recovered(requests: number, timeoutMs = 120_000): Promise<void> {
    const { tally, gateways } = this.checker;
    const target = tally.total + requests;
    const isRecovered = (): boolean => tally.total >= target && Date.now() - gateways.lastFailure.atMs > CALM_MS;
    await waitFor('requests to be answered', isRecovered, timeoutMs).catch(() => {
      throw new Error(`Assent did not recover. The last failure: ${gateways.lastFailure.text}`);
    });
  }

  /** Waits until an outage has been felt. */
  async disturbed(): Promise<void> {
    const { gateways } = this.checker;
    const before = gateways.failures;
    await waitFor('requests to fail', () => gateways.failures >= before + 5);
  }

  /** Lets the histories under way come to their ends. */
  async stop(): Promise<void> {
    clearInterval(this.timer);
    await Promise.all(this.running);
  }

  private topUp(): void {
    const { playing, gateways } = this.checker;
    const now = Date.now();
    const isProbing = now - gateways.lastFailure.atMs < PROBE_MS && now - this.startedAtMs < PROBE_MS;
    const busy = [...playing].filter(({ isIdle }) => !isIdle).length;
    if (isProbing || busy >= this.busyHistories || playing.size >= MAX_HISTORIES) return;

    this.startedAtMs = now;
    const history = this.checker.check(`${this.seed}/${this.started++}`).finally(() => this.running.delete(history));
    this.running.add(history);
  }
}
