import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '@assent/logging';
import { Loop, type Supervisor } from '@assent/loops';
import {
  type DueDelivery,
  type Lane,
  type LanesRepository,
  type Turn,
  bytesOf,
  mostBytesOf,
} from '../lanes/lanes.repository';
import { Revival } from '../lanes/revival';
import type { RevivalRepository } from '../lanes/revival.repository';
import { type Attempter, DELIVERY_LOOP } from './attempter';
import type { AttemptRecord, AttemptsRepository } from './attempts.repository';
import type { ByteBudget } from './byte-budget';
import { LEASE_MS, type LeasedWebhook, type LeasesRepository } from './leases.repository';
import type { Outcome } from '../destinations/outcome.rules';
import { reportAttempt } from '../destinations/report';
import { Slots } from '../destinations/slots';
import { together } from './together';

/** Lanes held in memory, beside those that the slots need. More are read when a third of them are done. */
const SPARE_LANES = 400;
const POLL_MS = 200;
/** The lease is kept this long with nothing to do, so that a trickle of changes does not pass it back and forth. */
const LINGER_MS = 2000;
/** While other lanes keep the slots busy, records gather, so that each commit carries many. */
const GATHER_MS = 25;
/** A lane whose attempt could not be recorded would otherwise repeat it as fast as the receiver answers. */
const REST_AFTER_FAULT_MS = 2000;

export interface CourierTools {
  leases: LeasesRepository;
  lanes: LanesRepository;
  attempts: AttemptsRepository;
  revivals: RevivalRepository;
  attempter: Attempter;
  supervisor: Supervisor;
  /** Shared by all couriers, for the lanes that they hold in memory. */
  readAhead: ByteBudget;
  log: Log;
  concurrency: number;
}

/** Delivers to one webhook for as long as this dispatcher holds its lease. It shares no slot with other webhooks. */
export class Courier {
  private readonly loop: Loop;
  private readonly slots: Slots;
  private readonly revival: Revival;
  private readonly maxLanes: number;
  private readonly running = new Map<string, Promise<void>>();
  private readonly record = together((records: AttemptRecord[]) => this.tools.attempts.record(records));
  private readonly endTurn = together(async (turns: Turn[]) => {
    if (await this.tools.lanes.endTurns(this.webhookId, turns)) this.loop.wake();
  });
  private webhook?: LeasedWebhook;
  private gathering?: Promise<void>;
  /** The running lanes that still have attempts to make. The others are only being put away. */
  private sendingLanes = 0;
  private leasedUntil = 0;
  private lastBusyAt = performance.now();
  private leaving?: Promise<void>;

  constructor(
    private readonly webhookId: string,
    /** For its requests under way. */
    private readonly budget: ByteBudget,
    private readonly tools: CourierTools,
    private readonly onGone: () => void,
  ) {
    this.slots = new Slots(tools.concurrency);
    this.revival = new Revival(tools.revivals);
    this.maxLanes = SPARE_LANES + 2 * tools.concurrency;
    this.loop = new Loop({ name: DELIVERY_LOOP, log: tools.log, idleMs: POLL_MS, step: () => this.step() });
    this.loop.start();
  }

  wake(): void {
    this.loop.wake();
  }

  /** Starts no more attempts, records those under way, and hands the webhook to whoever wants it. */
  leave(): Promise<void> {
    return (this.leaving ??= this.handOver());
  }

  private async handOver(): Promise<void> {
    await Promise.all(this.running.values());
    await this.loop.stop();
    // If this fails, the lease runs out by itself.
    await this.tools.leases.release(this.webhookId).catch(() => undefined);
    this.onGone();
  }

  private get mayAttempt(): boolean {
    return !this.leaving && performance.now() < this.leasedUntil;
  }

  private get wantsLanes(): boolean {
    return !this.leaving && this.sendingLanes <= (2 * this.maxLanes) / 3 && this.running.size <= 2 * this.maxLanes;
  }

  private async step(): Promise<void> {
    const { leases, lanes, readAhead, concurrency } = this.tools;
    // While other couriers hold too much, this one reads just what its slots need.
    const readsAhead = readAhead.has(mostBytesOf(this.maxLanes));
    const room = this.wantsLanes ? (readsAhead ? this.maxLanes : 2 * concurrency) - this.sendingLanes : 0;
    const reading = readAhead.charge(readsAhead && room > 0 ? mostBytesOf(room) : 0);
    try {
      const due = room > 0 ? await lanes.due(this.webhookId, [...this.running.keys()], room, readsAhead) : [];
      reading.resize(due.reduce((bytes, lane) => bytes + bytesOf(lane), 0));

      // Read after the lanes, so that no delivery goes out under settings older than itself.
      const askedAt = performance.now();
      const webhook = (this.webhook = await leases.renew(this.webhookId));
      this.leasedUntil = askedAt + LEASE_MS;
      if (this.leaving) return;

      if (due.length > 0 || this.running.size > 0) this.lastBusyAt = askedAt;
      if (!webhook?.is_active || askedAt - this.lastBusyAt > LINGER_MS) return void this.leave();
      if (due.length > 0) await this.startTurns(due);
      if (await this.revival.advance(webhook)) this.lastBusyAt = askedAt;
    } finally {
      reading.resize(0);
    }
  }

  /** Their deliveries are on record before any starts, in case one of them ends the process. */
  private async startTurns(due: Lane[]): Promise<void> {
    const ids = due.flatMap(({ deliveries }) => deliveries.map(({ id }) => id));
    const { suspects, end } = await this.tools.supervisor.begin(DELIVERY_LOOP, ids);
    if (this.leaving) return end();

    let left = due.length;
    for (const lane of due) {
      const turn = this.takeTurn(lane, suspects).then(async () => {
        if (--left === 0) await end();
        this.running.delete(lane.user_key);
        if (this.wantsLanes) this.loop.wake();
      });
      this.running.set(lane.user_key, turn);
    }
  }

  private async takeTurn(lane: Lane, suspects: Set<string>): Promise<void> {
    const held = this.tools.readAhead.charge(bytesOf(lane));
    try {
      const isRecovering = await this.sendLane(lane, suspects);
      await this.gather();
      await this.endTurn({ lane, isRecovering });
    } catch (error) {
      // The lane is still due, so it is read again, and at worst a delivery is repeated.
      this.tools.log.error({ webhook_id: this.webhookId, err: error }, 'Could not record a delivery');
      if (!this.leaving) await sleep(REST_AFTER_FAULT_MS);
    } finally {
      held.resize(0);
    }
  }

  /** Gives whether a dead delivery that comes next should be tried at once. */
  private async sendLane(lane: Lane, suspects: Set<string>): Promise<boolean> {
    this.sendingLanes++;
    try {
      let isRecovering = lane.state === 'revived';
      for (const delivery of lane.deliveries) {
        if (!(delivery.status === 'dead' ? isRecovering : delivery.is_due)) break;
        const outcome = await this.deliver(delivery, suspects.has(delivery.id));
        if (!outcome || outcome.halt) break;

        isRecovering = outcome.status === 'delivered';
        if (isRecovering) this.revival.noteSuccess(lane.user_key);
        else if (outcome.status === 'pending' || this.webhook?.recover !== false) break;
      }
      return isRecovering;
    } finally {
      const wanted = this.wantsLanes;
      this.sendingLanes--;
      // Before the lane is put away, or the slots would run dry while the next ones are read.
      if (!wanted && this.wantsLanes) this.loop.wake();
    }
  }

  /** Gives nothing if no attempt was made. It waits for the record, or a crash could repeat this one after the next. */
  private async deliver(delivery: DueDelivery, isSuspect: boolean): Promise<Outcome | undefined> {
    const outcome = await this.slots.run(() => this.attempt(delivery, isSuspect));
    if (!outcome) return undefined;

    await this.gather();
    await this.record({ delivery, outcome });
    const { id, type, request_id } = delivery;
    reportAttempt(
      this.tools.log,
      'webhook',
      { request_id, webhook_id: this.webhookId, delivery_id: id, type },
      outcome,
    );
    return outcome;
  }

  private async attempt(delivery: DueDelivery, isSuspect: boolean): Promise<Outcome | undefined> {
    const current = (): LeasedWebhook | undefined => (this.mayAttempt ? this.webhook : undefined);
    const attempted = await this.tools.attempter.attempt({ delivery, isSuspect, budget: this.budget, current });
    if (!attempted) return undefined;

    const { webhook, outcome } = attempted;
    if (outcome.halt) {
      // Before the slot is free, so that not one more request goes out.
      void this.leave();
      await this.tools.leases.halt(webhook, outcome.halt);
    }
    return outcome;
  }

  private gather(): Promise<void> | undefined {
    if (this.slots.queueLength < this.tools.concurrency) return undefined;
    return (this.gathering ??= sleep(GATHER_MS).then(() => (this.gathering = undefined)));
  }
}
