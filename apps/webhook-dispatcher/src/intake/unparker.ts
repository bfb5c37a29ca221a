import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { Scheduler } from '../dispatch/scheduler';
import { Distributor, INTAKE_LOOP } from './distributor';
import { ParkedChangesRepository } from './parked-changes.repository';
import { PositionRepository } from './position.repository';

const POLL_MS = 2000;
const AT_ONCE = 20;

/** Gives parked changes their next try, in order for each user. */
@Injectable()
export class Unparker implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loop: Loop;

  constructor(
    private readonly parked: ParkedChangesRepository,
    private readonly positions: PositionRepository,
    private readonly distributor: Distributor,
    private readonly supervisor: Supervisor,
    private readonly scheduler: Scheduler,
    log: Log,
  ) {
    this.loop = new Loop({ name: 'retry of parked changes', log, idleMs: POLL_MS, step: () => this.step() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.loop.stop();
  }

  private async step(): Promise<boolean> {
    const ids = await this.parked.firstInLine(await this.supervisor.resting(INTAKE_LOOP), AT_ONCE);
    if (ids.length === 0) return false;
    const hasMoved = await this.positions.locked((transaction) => this.distributor.unpark(transaction, ids));
    this.scheduler.wake();
    return hasMoved;
  }
}
