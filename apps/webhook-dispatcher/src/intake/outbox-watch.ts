import { Bus, type ReadPosition, stillHolds, streamEnd } from '@assent/bus';
import type { OutboxHorizon } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { hasPassed } from './gaps.rules';
import { OutboxReader } from './outbox-reader';
import { type IntakePosition, PositionRepository } from './position.repository';

const POLL_MS = 1000;
/** A change that has waited this long for the stream is fetched without it. */
const PATIENCE_MS = 2000;
/** So is everything, once the intake has been stuck for this long before the stream's end. */
const STALLED_MS = 5000;

/** The outbox at one moment, and the stream's end just after it. */
interface Mark {
  horizon: OutboxHorizon;
  end?: ReadPosition;
}

/**
 * Keeps the low-water mark close behind the outbox. While the stream works, that takes no reading: once the intake has
 * passed a mark, all that was published by then has its deliveries. When the stream does not work, the outbox is read.
 *
 * A mark holds the stream's real end, and not just the relay's record of it. After a restore, the stream holds changes
 * that the outbox knows nothing of, and a low-water mark raised too soon would have them skipped.
 */
@Injectable()
export class OutboxWatch implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private mark?: Mark;
  private progress = { place: '', at: 0 };

  constructor(
    private readonly bus: Bus,
    private readonly outbox: OutboxReader,
    private readonly positions: PositionRepository,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'outbox watch', log, idleMs: POLL_MS, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  /** Somebody waits for the low-water mark. */
  wake(): void {
    this.loop.wake();
  }

  private async step(): Promise<boolean> {
    // A mark is kept only by a step that succeeds. After a failure, the database may not be the one that it describes.
    const kept = this.mark;
    this.mark = undefined;
    const mark = kept ?? (await this.takeMark());
    const { horizon, end } = mark;
    const stored = await this.positions.get();
    const isPassed = end !== undefined && hasPassed(stored, end);
    const isStalled = this.isStalled(stored, isPassed);

    // Asked after the position was read: if the stream has lost the mark's message, passing its number proves nothing.
    if (end && !(await stillHolds(this.bus, end).catch(() => isStalled))) return false;

    if (isStalled || (horizon.waitingMs > PATIENCE_MS && (isPassed || !end))) {
      if (isPassed) await this.raise(mark, stored);
      const { lowWater } = await this.outbox.readPage(horizon, isPassed ? 0 : Infinity);
      if (lowWater >= horizon.settledThrough) return false;
      this.mark = mark;
      return true;
    }
    if (isPassed) await this.raise(mark, stored);
    else if (end) this.mark = mark;
    // A mark that had to be waited for is old, so the next is taken at once.
    return isPassed && kept !== undefined;
  }

  private async takeMark(): Promise<Mark> {
    const horizon = await this.outbox.horizon();
    // JetStream may be down while plain requests still work.
    return { horizon, end: await streamEnd(this.bus).catch(() => undefined) };
  }

  private isStalled({ generation, sequence }: IntakePosition, isPassed: boolean): boolean {
    const place = `${generation} ${sequence}`;
    if (isPassed || place !== this.progress.place) this.progress = { place, at: performance.now() };
    return performance.now() - this.progress.at > STALLED_MS;
  }

  private async raise({ horizon }: Mark, seen: IntakePosition): Promise<void> {
    if (horizon.publishedThrough <= seen.lowWater) return;
    await this.positions.locked(async (transaction, stored) => {
      if (hasPassed(stored, horizon.stream)) await this.positions.raiseLowWater(transaction, horizon.publishedThrough);
    });
  }
}
