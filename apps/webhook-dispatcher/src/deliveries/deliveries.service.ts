import { randomUUID } from 'node:crypto';
import {
  type Attempt,
  DELIVERY_STATUSES,
  type DeadLetterCount,
  type Delivery,
  type DeliveryDetail,
  type DeliveryQuery,
  type OffsetPage,
  type RequestContext,
  type WebhookHealth,
} from '@assent/contracts';
import { offsetPage } from '@assent/database';
import { notFound } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { Scheduler } from '../dispatch/scheduler';
import { changeIn } from '../erasure/remains.rules';
import { Wiper } from '../erasure/wiper';
import { Withholding } from '../erasure/withholding';
import { sampleChange } from '../outbound/sample.rules';
import { Sender, bodyFor } from '../outbound/sender';
import { attemptsOf, lastAttemptOf } from '../packing/attempt-log.rules';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { DeliveriesRepository } from './deliveries.repository';
import type { DeliveryRow } from './delivery.entity';

const HOUR_MS = 3_600_000;

const withoutReply = (attempt: Attempt): Attempt => ({ ...attempt, response: null });

function present(row: DeliveryRow, { waiting_until }: WebhookRow, isWithheld: boolean): Delivery {
  const last = lastAttemptOf(row);
  const { id, type, sequence, request_id, attempt_count } = row;
  const dueAt = waiting_until && waiting_until > row.due_at ? waiting_until : row.due_at;
  return {
    ...{ id, type, status: row.status === 'purged' ? 'dead' : row.status, sequence, request_id, attempt_count },
    last_attempt: last && isWithheld ? withoutReply(last) : last,
    next_attempt_at: row.status === 'pending' ? dueAt.toISOString() : null,
    created_at: row.created_at.toISOString(),
    finished_at: row.finished_at?.toISOString() ?? null,
    erased: row.erasure === 'done' || (isWithheld && row.status === 'pending'),
  };
}

/** The delivery log, and what operators do with it. */
@Injectable()
export class DeliveriesService {
  constructor(
    private readonly deliveries: DeliveriesRepository,
    private readonly sender: Sender,
    private readonly scheduler: Scheduler,
    private readonly wiper: Wiper,
    private readonly withholding: Withholding,
  ) {}

  async list(webhook: WebhookRow, query: DeliveryQuery): Promise<OffsetPage<Delivery>> {
    const page = await offsetPage(this.deliveries.rows, query, {
      where: { webhook_id: webhook.id, status: In(query.status ?? DELIVERY_STATUSES) },
      order: { sequence: 'DESC' },
      present: (row) => row,
    });
    const withheld = await this.withholding.among(webhook.organization_id, page.data);
    return { ...page, data: page.data.map((row) => present(row, webhook, withheld.has(row.id))) };
  }

  /** A dead delivery that an erasure has purged is in no list, but its ID still tells what became of it. */
  async get(webhook: WebhookRow, id: string): Promise<DeliveryDetail> {
    const row = await this.deliveries.findWhole(webhook.id, id);
    if (!row || (row.status === 'purged' && row.erasure !== 'done')) throw notFound('Delivery');
    const isWithheld = (await this.withholding.among(webhook.organization_id, [row])).size > 0;
    const shown = present(row, webhook, isWithheld);
    if (isWithheld) return { ...shown, payload: {}, attempts: attemptsOf(row).map(withoutReply) };
    return { ...shown, payload: (changeIn(row) ?? {}) as JsonRecord, attempts: attemptsOf(row) };
  }

  async health(webhook: WebhookRow): Promise<WebhookHealth> {
    const firstHourMs = (Math.floor(Date.now() / HOUR_MS) - 23) * HOUR_MS;
    const groups = await this.deliveries.countByHour(webhook.id, new Date(firstHourMs));

    const none = { pending: 0, delivered: 0, dead: 0 };
    const hours = Array.from({ length: 24 }, (_, index) => ({
      hour: new Date(firstHourMs + index * HOUR_MS).toISOString(),
      ...none,
    }));
    const health = { ...none, hours };
    for (const { status, hour, count } of groups) {
      health[status] += count;
      const bucket = hours[hour];
      if (bucket) bucket[status] += count;
    }
    return health;
  }

  /** A replayed delivery starts its schedule afresh, ahead of the user's later deliveries that are still pending. */
  async replay(webhook: WebhookRow, ids?: string[]): Promise<DeadLetterCount> {
    // An erased user's delivery is never replayed whole, and a `user.deleted` that has just died should not be missed.
    await this.wiper.wipe();
    return this.deliveries.replayDead(webhook.id, ids).finally(() => this.scheduler.wake());
  }

  purge(webhook: WebhookRow, ids?: string[]): Promise<DeadLetterCount> {
    return this.deliveries.purgeDead(webhook.id, ids).finally(() => this.scheduler.wake());
  }

  /** The sample has a type of its own, so that no CRM takes its made-up user for a real one. */
  async test(webhook: WebhookRow, { deadline }: RequestContext): Promise<Attempt> {
    const body = bodyFor(webhook, JSON.stringify(sampleChange('webhook.test', webhook.organization_id)));
    const { attempt } = await this.sender.send(webhook, { id: randomUUID(), sequence: 0, body }, deadline - 500);
    return attempt;
  }
}
