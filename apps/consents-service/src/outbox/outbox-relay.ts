import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, ChangePublisher } from '@assent/bus';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Counter, Gauge } from 'prom-client';
import { DataSource, type EntityManager } from 'typeorm';
import { ConsentsSettings } from '../settings';
import { OutboxRepository, RELAY_BATCH } from './outbox.repository';

/** Each write wakes its own replica's relay. The poll is for rows that another replica left behind. */
const POLL_MS = 500;
/** A round costs much the same for one change as for hundreds. So the busier it was, the longer the next gathers. */
const GATHER_MS = { least: 20, perChange: 2, most: 150 };
const HOUSEKEEPING_MS = 5000;

const oldestPending = new Gauge({
  name: 'assent_outbox_oldest_pending_seconds',
  help: 'Age of the oldest change that has not reached the stream',
});
const streamRebuilds = new Counter({
  name: 'assent_stream_rebuilds_total',
  help: 'Times that the stream was found lost or shortened, and was filled again from the outbox',
});

/** Carries committed changes to the stream. PostgreSQL is the record: what the stream loses is published again. */
@Injectable()
export class OutboxRelay implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly publisher: ChangePublisher;
  private readonly relaying: Loop;
  private readonly housekeeping: Loop;

  constructor(
    private readonly database: DataSource,
    private readonly outbox: OutboxRepository,
    private readonly settings: ConsentsSettings,
    private readonly log: Log,
    bus: Bus,
  ) {
    this.publisher = new ChangePublisher(bus, settings.stream);
    this.relaying = new Loop({ name: 'outbox relay', log, idleMs: POLL_MS, step: () => this.relay() });
    this.housekeeping = new Loop({ name: 'outbox retention', log, idleMs: HOUSEKEEPING_MS, step: () => this.tidy() });
  }

  onApplicationBootstrap(): void {
    this.outbox.onCommitted = (): void => this.relaying.wake();
    this.relaying.start();
    this.housekeeping.start();
  }

  async onModuleDestroy(): Promise<void> {
    await Promise.all([this.relaying.stop(), this.housekeeping.stop()]);
  }

  private async relay(): Promise<boolean> {
    const handled = await this.database.transaction((transaction) => this.relayOnce(transaction));
    if (handled < RELAY_BATCH) await sleep(Math.min(GATHER_MS.least + handled * GATHER_MS.perChange, GATHER_MS.most));
    return handled > 0;
  }

  /** Rows leave the queue first and are published second: if publishing fails, the rollback brings them back. */
  private async relayOnce(transaction: EntityManager): Promise<number> {
    const state = await this.outbox.lockRelay(transaction);
    if (!state) return 0;

    const position = await this.publisher.open(state);
    const wasLost = position.generation !== state.generation;
    if (wasLost && state.sequence > 0) {
      streamRebuilds.inc();
      this.log.warn({}, 'The stream lost changes; publishing the outbox again');
    }

    // Nothing is published until every kept row is queued again, or a user's new change would overtake an old one.
    const requeueAfter = wasLost ? '0' : state.requeue_after;
    if (requeueAfter !== null) {
      const last = await this.outbox.requeue(transaction, requeueAfter);
      await this.outbox.saveRelay(transaction, { ...position, requeue_after: last });
      return RELAY_BATCH;
    }

    const changes = await this.outbox.claimPending(transaction);
    if (changes.length === 0) return 0;
    const reached = await this.publisher.publish(changes, position);
    await this.outbox.saveRelay(transaction, { ...reached, requeue_after: null });
    return changes.length;
  }

  private async tidy(): Promise<boolean> {
    oldestPending.set(await this.outbox.oldestPendingSeconds());
    return this.outbox.deleteExpired(this.settings.stream.retentionMs);
  }
}
