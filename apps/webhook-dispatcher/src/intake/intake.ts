import { setTimeout as sleep } from 'node:timers/promises';
import { Bus, ChangeReader, type IncomingChange, type ReadPosition } from '@assent/bus';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Counter, Gauge } from 'prom-client';
import { DataSource, type EntityManager } from 'typeorm';
import { Scheduler } from '../dispatch/scheduler';
import { fanOut } from './fan-out';
import { IntakeRepository } from './intake.repository';

const WAIT_FOR_STREAM_MS = 200;
/** Under load, a pause lets changes gather, so that each transaction carries many. */
const GATHER = { fromChanges: 20, ms: 100 };

const missedChanges = new Counter({
  name: 'assent_changes_missed_total',
  help: 'Changes that left the stream before a dispatcher read them',
});
const lagSeconds = new Gauge({
  name: 'assent_intake_lag_seconds',
  help: 'Age of the last change read from the stream',
});

/**
 * Turns the stream into delivery rows, and never waits for a receiver. Every replica reads every message, in order,
 * and the first to get there stores it. So there is no leader to lose, and no change can overtake an earlier one.
 */
@Injectable()
export class Intake implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private reader?: ChangeReader;

  constructor(
    private readonly database: DataSource,
    private readonly intake: IntakeRepository,
    private readonly scheduler: Scheduler,
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    this.loop = new Loop({ name: 'stream intake', log, idleMs: WAIT_FOR_STREAM_MS, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async step(): Promise<boolean> {
    // The reader is kept only if the step succeeds. After a failure, a new one starts from what was committed.
    const reader = this.reader ?? (await this.openReader());
    this.reader = undefined;
    if (!reader) return false;

    const changes = await reader.read();
    const occurredAt = changes.at(-1)?.envelope?.occurredAt;
    lagSeconds.set(occurredAt ? (Date.now() - Date.parse(occurredAt)) / 1000 : 0);
    if (changes.length > 0) {
      const mayHaveAdded = await this.database.transaction((transaction) =>
        this.store(transaction, changes, reader.position),
      );
      if (mayHaveAdded) this.scheduler.wake();
    }
    this.reader = reader;
    if (changes.length >= GATHER.fromChanges && !reader.isBehind) await sleep(GATHER.ms);
    return true;
  }

  private async openReader(): Promise<ChangeReader | undefined> {
    const reader = await ChangeReader.open(this.bus, await this.intake.position());
    if (reader?.missed) {
      missedChanges.inc(reader.missed);
      this.log.error({ count: reader.missed }, 'Changes left the stream before they were read');
    }
    return reader;
  }

  private async store(transaction: EntityManager, changes: IncomingChange[], reached: ReadPosition): Promise<boolean> {
    const stored = await this.intake.lockPosition(transaction);
    const storedUpTo = stored.generation === reached.generation ? stored.sequence : 0;
    const fresh = changes.filter(({ streamSequence }) => streamSequence > storedUpTo);
    if (fresh.length === 0) return true;

    const organizationIds = new Set(fresh.flatMap(({ envelope }) => envelope?.organizationId ?? []));
    const { wanted, unreadable } = fanOut(fresh, await this.intake.subscriptions(transaction, [...organizationIds]));
    await this.intake.addDeliveries(transaction, wanted);
    for (const message of unreadable) {
      await this.intake.setAside(transaction, reached.generation, message);
      this.log.error({ stream_sequence: message.change.streamSequence, reason: message.reason }, 'Set a message aside');
    }
    await this.intake.savePosition(transaction, reached);
    return wanted.length > 0;
  }
}
