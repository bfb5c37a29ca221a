import { setTimeout as sleep } from 'node:timers/promises';
import { Bus } from '@assent/bus';
import type { Erasure } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { OutboxWatch } from '../intake/outbox-watch';
import { PositionRepository } from '../intake/position.repository';
import { ErasuresRepository } from './erasures.repository';
import { Wiper } from './wiper';

const POLL_MS = 1000;
const WAIT_FOR_INTAKE_MS = 200;
/** What `assent.erasures.list` gives at most. */
const PAGE = 100;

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
    private readonly positions: PositionRepository,
    private readonly watch: OutboxWatch,
    private readonly wiper: Wiper,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'delivery erasure', log, idleMs: POLL_MS, step: () => this.step() });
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
    const unfinished = await this.mark(listed);
    const done = listed.filter(({ sequence }) => sequence <= lowWater && !unfinished.has(sequence));
    if (done.length > 0) {
      await this.erasures.deleteSetAside(done);
      await this.bus.request('assent.erasures.done', { sequences: done.map(({ sequence }) => sequence) });
    }
    if (done.length + unfinished.size > 0 || (await this.startOnLater(listed))) return true;

    this.watch.wake();
    await sleep(WAIT_FOR_INTAKE_MS);
    return true;
  }

  /** Gives whether there were any. */
  private async startOnLater(firstPage: Erasure[]): Promise<boolean> {
    if (firstPage.length < PAGE) return false;
    const after = Math.max(this.startedThrough, ...firstPage.map(({ sequence }) => sequence));
    const later = await this.bus.request('assent.erasures.list', { after });
    if (later.length === 0) return false;
    if ((await this.mark(later)).size === 0) this.startedThrough = Math.max(...later.map(({ sequence }) => sequence));
    return true;
  }

  private async mark(erasures: Erasure[]): Promise<Set<number>> {
    const unfinished = await this.erasures.mark(erasures);
    if (unfinished.size > 0) this.wiper.wake();
    return unfinished;
  }
}
