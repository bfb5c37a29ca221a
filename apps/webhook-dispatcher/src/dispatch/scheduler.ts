import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { LanesRepository } from '../lanes/lanes.repository';
import { Sender } from '../outbound/sender';
import { DispatcherSettings } from '../settings';
import { AttemptsRepository } from './attempts.repository';
import { Courier, type CourierTools } from './courier';
import { LeasesRepository } from './leases.repository';
import { RecoveryRepository } from './recovery.repository';

const POLL_MS = 250;

/** Finds webhooks that have work due, and gives each a courier. */
@Injectable()
export class Scheduler implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly couriers = new Map<string, Courier>();
  private readonly tools: CourierTools;
  private readonly loop: Loop;

  constructor(
    leases: LeasesRepository,
    lanes: LanesRepository,
    attempts: AttemptsRepository,
    recoveries: RecoveryRepository,
    sender: Sender,
    settings: DispatcherSettings,
    log: Log,
  ) {
    this.tools = { leases, lanes, attempts, recoveries, sender, log, concurrency: settings.concurrency };
    this.loop = new Loop({ name: 'webhook scheduler', log, idleMs: POLL_MS, step: () => this.takeOnWork() });
  }

  onApplicationBootstrap(): void {
    this.loop.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.loop.stop();
    await Promise.all([...this.couriers.values()].map((courier) => courier.leave()));
  }

  /** There may be new work, or new settings. Other replicas notice by polling. */
  wake(): void {
    this.loop.wake();
    for (const courier of this.couriers.values()) courier.wake();
  }

  private async takeOnWork(): Promise<boolean> {
    const webhookIds = await this.tools.leases.acquire([...this.couriers.keys()]);
    for (const id of webhookIds) this.couriers.set(id, new Courier(id, this.tools, () => this.couriers.delete(id)));
    return webhookIds.length > 0;
  }
}
