import { Log } from '@assent/logging';
import { Loop, Supervisor } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { LanesRepository } from '../lanes/lanes.repository';
import { RevivalRepository } from '../lanes/revival.repository';
import { DispatcherSettings } from '../settings';
import { Attempter } from './attempter';
import { AttemptsRepository } from './attempts.repository';
import { ByteBudget } from './byte-budget';
import { Courier, type CourierTools } from './courier';
import { LeasesRepository } from './leases.repository';

const POLL_MS = 250;
const MB = 1024 * 1024;
/** For requests under way. It takes several webhooks to use up an organization's, and several of those to use up all. */
const SENDING_BYTES = { webhook: 12 * MB, organization: 40 * MB, all: 96 * MB };
/** For deliveries that wait in memory for their turn. */
const READ_AHEAD_BYTES = 32 * MB;

/** Finds webhooks that have work due, and gives each a courier. */
@Injectable()
export class Scheduler implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly couriers = new Map<string, Courier>();
  private readonly sending = new ByteBudget(SENDING_BYTES.all);
  private readonly organizations = new Map<string, { budget: ByteBudget; couriers: number }>();
  private readonly tools: CourierTools;
  private readonly loop: Loop;

  constructor(
    leases: LeasesRepository,
    lanes: LanesRepository,
    attempts: AttemptsRepository,
    revivals: RevivalRepository,
    attempter: Attempter,
    supervisor: Supervisor,
    { concurrency }: DispatcherSettings,
    log: Log,
  ) {
    const readAhead = new ByteBudget(READ_AHEAD_BYTES);
    this.tools = { leases, lanes, attempts, revivals, attempter, supervisor, readAhead, log, concurrency };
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
    const webhooks = await this.tools.leases.acquire([...this.couriers.keys()]);
    for (const { id, organization_id } of webhooks) this.addCourier(id, organization_id);
    return webhooks.length > 0;
  }

  private addCourier(webhookId: string, organizationId: string): void {
    const organization = this.organizations.get(organizationId) ?? {
      budget: new ByteBudget(SENDING_BYTES.organization, this.sending),
      couriers: 0,
    };
    this.organizations.set(organizationId, organization);
    organization.couriers++;

    const onGone = (): void => {
      this.couriers.delete(webhookId);
      if (--organization.couriers === 0) this.organizations.delete(organizationId);
    };
    const budget = new ByteBudget(SENDING_BYTES.webhook, organization.budget);
    this.couriers.set(webhookId, new Courier(webhookId, budget, this.tools, onGone));
  }
}
