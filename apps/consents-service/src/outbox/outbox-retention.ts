import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Gauge } from '@prometheus-io/client';
import { ConsentsSettings } from '../settings';
import { OutboxRepository } from './outbox.repository';
import { RelayRepository } from './relay.repository';

const ROUND_MS = 5000;

const oldestPending = new Gauge({
  name: 'assent_outbox_oldest_pending_seconds',
  help: 'Age of the oldest change that has not reached the stream',
});
const heldChanges = new Gauge({
  name: 'assent_outbox_held_changes',
  help: 'Changes that the stream will not take, and those of the same users that wait behind them',
});

/** Deletes the changes that are past their retention, and measures those that cannot go yet. */
@Injectable()
export class OutboxRetention implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(outbox: OutboxRepository, queue: RelayRepository, settings: ConsentsSettings, log: Log) {
    const step = async (): Promise<boolean> => {
      const { oldestSeconds, held } = await queue.backlog();
      oldestPending.set(oldestSeconds);
      heldChanges.set(held);
      return outbox.deleteExpired(settings.stream.retentionMs);
    };
    this.loop = new Loop({ name: 'outbox retention', log, idleMs: ROUND_MS, step });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }
}
