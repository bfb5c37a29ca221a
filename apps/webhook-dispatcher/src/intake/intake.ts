import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, ChangeReader, type ReadPosition, streamEnd } from '@assent/bus';
import type { OutboxHorizon } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from '@prometheus-io/client';
import { Scheduler } from '../dispatch/scheduler';
import { Distributor, INTAKE_LOOP } from './distributor';
import type { Arrival } from './fan-out.rules';
import { countDropped } from './gaps.rules';
import { OutboxReader } from './outbox-reader';
import { PositionRepository } from './position.repository';

const REST_MS = 250;
/** Under load, a pause lets changes gather, so that each transaction carries many. */
const GATHER = { fromChanges: 20, ms: 100 };
/** This many messages at a time are a flood. */
const FLOOD = 50;

const lagSeconds = new Gauge({
  name: 'assent_intake_lag_seconds',
  help: 'Age of the last change read from the stream',
});

/** The messages up to a place in the stream. */
interface Stretch {
  arrivals: Arrival[];
  reached: ReadPosition;
}

/** A stretch that lacks messages. The outbox must stand in for them first, or a later change would overtake them. */
interface Gap extends Stretch {
  /** 0 for a leap, whose messages are still there. */
  dropped: number;
  /** Taken after the gap was seen, so it has settled every change that is missing. */
  horizon?: OutboxHorizon;
}

type Stored = { isWanted: boolean } | { dropped: number; stored: ReadPosition };

/**
 * Turns the stream into delivery rows, and never waits for a receiver. Every replica reads every message, in order,
 * and the first to get there stores it. So there is no leader to lose, and no change can overtake an earlier one.
 *
 * A flood from organizations that have no webhook is not read at all. The intake leaps to the stream's end, and treats
 * what it leapt as a gap, which the outbox fills with the changes of the other organizations alone.
 */
@Injectable()
export class Intake implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private reader?: ChangeReader;
  private gap?: Gap;
  private leapFrom?: ReadPosition;

  constructor(
    private readonly positions: PositionRepository,
    private readonly distributor: Distributor,
    private readonly outbox: OutboxReader,
    private readonly scheduler: Scheduler,
    private readonly bus: Bus,
    log: Log,
  ) {
    this.loop = new Loop({ name: INTAKE_LOOP, log, idleMs: REST_MS, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async step(): Promise<boolean> {
    try {
      if (this.gap) return await this.fill(this.gap);
      return await (this.leapFrom ? this.leap(this.leapFrom) : this.read());
    } catch (error) {
      // A new reader starts from what was committed. Only a real gap is kept, while it waits for the consents service.
      if (!this.gap?.dropped) this.startOver();
      throw error;
    }
  }

  private startOver(): void {
    this.reader?.close();
    this.reader = this.gap = this.leapFrom = undefined;
  }

  private async read(): Promise<boolean> {
    const isNew = !this.reader;
    const reader = (this.reader ??= await ChangeReader.open(this.bus, await this.positions.get()));
    if (!reader) return false;

    const from = reader.position;
    const changes = await reader.read();
    const occurredAtMs = Date.parse(changes.at(-1)?.envelope?.occurredAt ?? '');
    lagSeconds.set(Math.max(0, (Date.now() - occurredAtMs) / 1000) || 0);
    if (reader.isOutdated) this.startOver();
    if (reader.isOutdated || (reader.position === from && !isNew)) return true;

    const arrivals = changes.map((change) => ({ ...change, sequence: change.streamSequence }));
    const stretch = { arrivals, reached: reader.position };
    const result = await this.store(stretch);
    if ('dropped' in result) {
      // If the database is not where this reader left it, the stream may well hold what lies between.
      const { generation, sequence } = result.stored;
      if (!isNew && (generation !== from.generation || sequence < from.sequence)) this.startOver();
      else this.gap = { ...stretch, dropped: result.dropped };
      return true;
    }
    if (changes.length < GATHER.fromChanges || reader.isBehind) return true;

    // Only from the stream's end: after a restore, a backlog may hold changes that the outbox lacks.
    if (changes.length >= FLOOD && !result.isWanted && changes.every(({ envelope }) => envelope)) {
      this.startOver();
      this.leapFrom = stretch.reached;
      return false;
    }
    await sleep(GATHER.ms);
    return true;
  }

  private async leap(from: ReadPosition): Promise<boolean> {
    const end = await streamEnd(this.bus);
    const isFlood = end && end.generation === from.generation.split('/')[0] && end.sequence - from.sequence >= FLOOD;
    if (isFlood) {
      this.gap = { arrivals: [], reached: { ...end, generation: from.generation }, dropped: 0 };
    } else this.startOver();
    return true;
  }

  private async fill(gap: Gap): Promise<boolean> {
    const horizon = (gap.horizon ??= await this.outbox.horizon());
    const { lowWater, changes } = await this.outbox.readPage(horizon, gap.dropped);
    // Changes that webhooks want are cheaper, and sooner, read from the stream.
    if (changes > 0) this.leapFrom = undefined;
    if (lowWater < horizon.settledThrough) return true;

    if ('dropped' in (await this.store(gap, horizon.settledThrough))) this.startOver();
    this.gap = undefined;
    this.leapFrom &&= gap.reached;
    return !this.leapFrom;
  }

  /** A stretch with a gap is stored only if the low-water mark has reached `gapThrough`. */
  private async store({ arrivals, reached }: Stretch, gapThrough = Infinity): Promise<Stored> {
    const result = await this.positions.locked(async (transaction, stored): Promise<Stored> => {
      const dropped = countDropped(stored, reached, arrivals);
      if (dropped > 0 && stored.lowWater < gapThrough) return { dropped, stored };

      const storedUpTo = stored.generation === reached.generation ? stored.sequence : -1;
      // Another replica was first, and may have added deliveries.
      if (storedUpTo >= reached.sequence) return { isWanted: true };

      const fresh = arrivals.filter(({ sequence }) => sequence > storedUpTo);
      const batch = { arrivals: fresh, source: reached.generation, lowWater: stored.lowWater };
      const isWanted = await this.distributor.distribute(transaction, batch);
      await this.positions.save(transaction, reached);
      return { isWanted };
    });
    if ('isWanted' in result && result.isWanted) this.scheduler.wake();
    return result;
  }
}
