import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { WriteRate } from '../writes/write-rate';
import { organizationsBehind } from './backlog.repository';
import { Counter, LOOP } from './counter';

/** Past this rate of writes, counting them waits for a pause. It waits no longer than `mostMs`, which bounds the backlog. */
const BUSY = { writesPerSecond: 100, mostMs: 60_000 };
const ORGANIZATIONS_PER_STEP = 50;

/** Decides when to count in the background: at once, unless that would take time from a rush of writes. */
@Injectable()
export class CountingLoop implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly database: DataSource,
    private readonly counter: Counter,
    private readonly rate: WriteRate,
    private readonly supervisor: Supervisor,
    log: Log,
  ) {
    this.loop = new Loop({ name: LOOP, log, idleMs: 1000, step: () => this.step() });
    counter.onHurry = (): void => this.loop.wake();
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async step(): Promise<boolean> {
    const isBusy = this.rate.perSecond > BUSY.writesPerSecond;
    const wanted = { limit: ORGANIZATIONS_PER_STEP, now: new Date(), resting: await this.supervisor.resting(LOOP) };
    const behind = await organizationsBehind(this.database.manager, wanted);
    let hasMore = false;
    let failure: Error | undefined;
    for (const { id, waited_ms, has_other_work } of behind) {
      const mayRush = !isBusy || this.counter.isHurried(id) || (waited_ms ?? 0) > BUSY.mostMs;
      if (!mayRush && !has_other_work) continue;
      // One organization's failure must not keep the others from being counted.
      const isLeft = await this.counter.round(id).catch((error: Error) => void (failure = error));
      hasMore ||= mayRush && (isLeft === true || behind.length === ORGANIZATIONS_PER_STEP);
    }
    if (failure) throw failure;
    return hasMore;
  }
}
