import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '@assent/bus';
import type { Erasure } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Any } from 'typeorm';
import { IntakeRepository } from '../intake/intake.repository';
import { OutboxWatch } from '../intake/outbox-watch';
import { ParkedChangesRepository } from '../intake/parked-changes.repository';
import { PositionRepository } from '../intake/position.repository';
import { ErasuresRepository } from './erasures.repository';
import { Wiper } from './wiper';

const LOOP = 'delivery erasure';
const POLL_MS = 1000;
const WAIT_FOR_INTAKE_MS = 200;

/**
 * Carries out the consents service's erasures on the deliveries. It starts on one at once, but calls it done only when
 * the intake is past it: until then, the stream may still bring a change about that user.
 */
@Injectable()
export class Eraser implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;
  /** While the intake is behind, how far past the first page the erasures have been started on. */
  private startedThrough = 0;

  constructor(
    private readonly bus: Bus,
    private readonly erasures: ErasuresRepository,
    private readonly intake: IntakeRepository,
    private readonly parked: ParkedChangesRepository,
    private readonly supervisor: Supervisor,
    private readonly positions: PositionRepository,
    private readonly watch: OutboxWatch,
    private readonly wiper: Wiper,
    log: Log,
  ) {
    this.loop = new Loop({ name: LOOP, log, idleMs: POLL_MS, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.bus.onNotice('assent.notices.user-erased', () => this.loop.wake());
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async step(): Promise<boolean> {
    const listed = await this.bus.request('assent.erasures.list', {});
    if (listed.length === 0) return false;

    // Read first: only a search that began after the intake had passed an erasure can have found everything.
    const { lowWater } = await this.positions.get();
    const { finished, hasMore } = await this.mark(listed);
    const done = finished.filter(({ sequence }) => sequence <= lowWater);
    if (done.length > 0) {
      await this.intake.deleteSetAside({ user_key: Any(done.flatMap(({ userKeys }) => userKeys)) });
      await this.bus.request('assent.erasures.done', { sequences: done.map(({ sequence }) => sequence) });
    }
    if (done.length > 0 || hasMore || (await this.startOnLater(listed))) return true;
    if (finished.length === 0) return false;

    this.watch.wake();
    await sleep(WAIT_FOR_INTAKE_MS);
    return true;
  }

  /** Gives whether there were any. */
  private async startOnLater(firstPage: Erasure[]): Promise<boolean> {
    const after = Math.max(this.startedThrough, ...firstPage.map(({ sequence }) => sequence));
    const later = await this.bus.request('assent.erasures.list', { after });
    if (later.length === 0) return false;
    if (!(await this.mark(later)).hasMore) this.startedThrough = Math.max(...later.map(({ sequence }) => sequence));
    return true;
  }

  private async mark(erasures: Erasure[]): Promise<{ finished: Erasure[]; hasMore: boolean }> {
    const finished: Erasure[] = [];
    let hasMore = false;
    await this.supervisor.run({
      loop: LOOP,
      items: erasures,
      keyOf: ({ sequence }) => String(sequence),
      work: async (some) => {
        // First, or a parked change could become a delivery after the search and before this look.
        const waiting = await this.parked.erase(some);
        const unfinished = await this.erasures.mark(some);
        finished.push(...some.filter((erasure) => !unfinished.has(erasure.sequence) && !waiting.includes(erasure)));
        hasMore ||= unfinished.size > 0;
      },
    });
    if (hasMore) this.wiper.wake();
    return { finished, hasMore };
  }
}
