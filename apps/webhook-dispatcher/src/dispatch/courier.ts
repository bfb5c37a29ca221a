import type { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Histogram } from 'prom-client';
import type { Sender, Sent } from '../outbound/sender';
import type { WebhookRow } from '../webhooks/webhook.entity';
import type { AttemptRecord, DueDelivery, Lane, LanesRepository } from './lanes.repository';
import { LEASE_MS, type LeasesRepository } from './leases.repository';
import { DEFAULT_RETRY_SCHEDULE_SECONDS, nextAttemptAtMs } from './retry';
import { Slots } from './slots';

/** Lanes held in memory. More are read when half of them are done. */
const MAX_LANES = 300;
const POLL_MS = 200;
/** The lease is kept this long with nothing to do, so that a trickle of changes does not pass it back and forth. */
const LINGER_MS = 2000;

const attemptSeconds = new Histogram({
  name: 'assent_webhook_attempt_duration_seconds',
  help: 'Time that an attempt took, by what became of the delivery',
  labelNames: ['outcome'],
});

export interface CourierTools {
  leases: LeasesRepository;
  lanes: LanesRepository;
  sender: Sender;
  log: Log;
  concurrency: number;
}

/** Delivers to one webhook for as long as this dispatcher holds its lease. It shares no slot with other webhooks. */
export class Courier {
  private readonly loop: Loop;
  private readonly slots: Slots;
  private readonly running = new Map<string, Promise<void>>();
  private webhook?: WebhookRow;
  private leasedUntil = 0;
  private lastBusyAt = performance.now();
  private leaving = false;

  constructor(
    private readonly webhookId: string,
    private readonly tools: CourierTools,
    private readonly onGone: () => void,
  ) {
    this.slots = new Slots(tools.concurrency);
    this.loop = new Loop({ name: 'webhook delivery', log: tools.log, idleMs: POLL_MS, step: () => this.step() });
    this.loop.start();
  }

  wake(): void {
    this.loop.wake();
  }

  /** Starts no more attempts, records those under way, and hands the webhook to whoever wants it. */
  async leave(): Promise<void> {
    this.leaving = true;
    await Promise.all(this.running.values());
    await this.loop.stop();
    // If this fails, the lease runs out by itself.
    await this.tools.leases.release(this.webhookId).catch(() => undefined);
    this.onGone();
  }

  private get mayAttempt(): boolean {
    return !this.leaving && this.webhook?.paused === false && performance.now() < this.leasedUntil;
  }

  private async step(): Promise<void> {
    const { leases, lanes } = this.tools;
    const room = MAX_LANES - this.running.size;
    const due =
      this.leaving || room < MAX_LANES / 2 ? [] : await lanes.due(this.webhookId, [...this.running.keys()], room);

    // Read after the lanes, so that no delivery goes out under settings older than itself.
    const askedAt = performance.now();
    this.webhook = await leases.renew(this.webhookId);
    this.leasedUntil = askedAt + LEASE_MS;
    if (this.leaving) return;

    if (due.length > 0 || this.running.size > 0) this.lastBusyAt = askedAt;
    if (this.webhook?.paused !== false || askedAt - this.lastBusyAt > LINGER_MS) return void this.leave();
    for (const lane of due) this.running.set(lane.user_key, this.takeTurn(lane));
  }

  private async takeTurn(lane: Lane): Promise<void> {
    try {
      for (const delivery of lane.deliveries) {
        if (!delivery.is_due || !(await this.deliver(delivery))) break;
      }
      await this.tools.lanes.settle(lane);
      if (this.running.size <= MAX_LANES / 2) this.loop.wake();
    } catch (error) {
      // The lane is still due, so it is read again, and at worst a delivery is repeated.
      this.tools.log.error({ webhook_id: this.webhookId, err: error }, 'Could not record a delivery');
    } finally {
      this.running.delete(lane.user_key);
    }
  }

  /** Gives whether the lane may go on. It waits for the record, or a crash could repeat this one after the next. */
  private async deliver(delivery: DueDelivery): Promise<boolean> {
    const record = await this.slots.run(async () => {
      const payload = this.mayAttempt && (delivery.payload ?? (await this.tools.lanes.payloadOf(delivery.id)));
      const { webhook } = this;
      if (!payload || !webhook) return undefined;
      return decide(
        webhook,
        delivery,
        await this.tools.sender.send(webhook, { id: delivery.id, sequence: delivery.sequence, payload }),
      );
    });
    if (!record) return false;

    await this.tools.lanes.record(record);
    this.report(delivery, record);
    return record.status !== 'pending';
  }

  private report({ id, type, request_id }: DueDelivery, { attempt, status, retry_in_ms }: AttemptRecord): void {
    const outcome = status === 'pending' ? 'retry' : status;
    attemptSeconds.observe({ outcome }, attempt.duration_ms / 1000);
    const { error, duration_ms } = attempt;
    this.tools.log[attempt.succeeded ? 'info' : 'warn'](
      {
        request_id,
        webhook_id: this.webhookId,
        delivery_id: id,
        type,
        status: attempt.status,
        error,
        duration_ms,
        outcome,
        retry_in_ms,
      },
      'Attempted a delivery',
    );
  }
}

function decide(webhook: WebhookRow, delivery: DueDelivery, { attempt, retryAfter }: Sent): AttemptRecord {
  const { id } = delivery;
  if (attempt.succeeded) return { id, attempt, status: 'delivered', retry_in_ms: 0 };

  const nowMs = Date.now();
  const retryAtMs = nextAttemptAtMs({
    scheduleSeconds: webhook.retry_schedule_seconds ?? DEFAULT_RETRY_SCHEDULE_SECONDS,
    failures: delivery.failures + 1,
    firstAttemptAtMs: delivery.first_attempt_at?.getTime() ?? Date.parse(attempt.started_at),
    nowMs,
    retryAfter,
    random: Math.random(),
  });
  return { id, attempt, status: retryAtMs ? 'pending' : 'dead', retry_in_ms: (retryAtMs ?? nowMs) - nowMs };
}
