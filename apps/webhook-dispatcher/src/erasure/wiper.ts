import { Turns } from '@assent/batching';
import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { ErasuresRepository } from './erasures.repository';

const LOOP = 'delivery wiping';
const POLL_MS = 400;

/** Wipes the deliveries of erased users: at once if they have ended, and otherwise when they do. */
@Injectable()
export class Wiper implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  private readonly turns = new Turns();

  constructor(
    private readonly erasures: ErasuresRepository,
    private readonly supervisor: Supervisor,
    log: Log,
  ) {
    this.loop = new Loop({ name: LOOP, log, idleMs: POLL_MS, step: () => this.wipe() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  wake(): void {
    this.loop.wake();
  }

  /** Wipes one chunk, and gives whether there may be more. */
  wipe(): Promise<boolean> {
    return this.turns.take('', async () => {
      const { ids, hasMore } = await this.erasures.toWipe(await this.supervisor.resting(LOOP));
      await this.supervisor.run({
        loop: LOOP,
        items: ids,
        keyOf: (id) => id,
        work: (some) => this.erasures.wipe(some),
      });
      return hasMore;
    });
  }
}
