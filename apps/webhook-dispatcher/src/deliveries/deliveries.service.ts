import { randomUUID } from 'node:crypto';
import {
  type Attempt,
  DELIVERY_STATUSES,
  type DeadLetterCount,
  type Delivery,
  type DeliveryDetail,
  type DeliveryQuery,
  type DeliveryStatus,
  type OffsetPage,
  type RequestContext,
  type WebhookHealth,
} from '@assent/contracts';
import { isUuid, offsetPage } from '@assent/database';
import { notFound } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { Scheduler } from '../dispatch/scheduler';
import { sampleChange } from '../outbound/sample';
import { Sender } from '../outbound/sender';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { DeliveryRow } from './delivery.entity';

const HOUR_MS = 3_600_000;

/** `$1` is the webhook, and `$2` the chosen deliveries, or NULL for all. */
const CHOSEN_DEAD = `webhook_id = $1 AND status = 'dead' AND ($2::uuid[] IS NULL OR id = ANY($2))`;

function present(row: DeliveryRow): Delivery {
  const { id, type, sequence, request_id, attempt_count } = row;
  return {
    ...{ id, type, status: row.status as DeliveryStatus, sequence, request_id, attempt_count },
    last_attempt: row.attempts.at(-1) ?? null,
    next_attempt_at: row.status === 'pending' ? row.due_at.toISOString() : null,
    created_at: row.created_at.toISOString(),
    finished_at: row.finished_at?.toISOString() ?? null,
  };
}

/** The delivery log, and what operators do with it. */
@Injectable()
export class DeliveriesService {
  constructor(
    private readonly database: DataSource,
    private readonly sender: Sender,
    private readonly scheduler: Scheduler,
  ) {}

  list(webhook: WebhookRow, query: DeliveryQuery): Promise<OffsetPage<Delivery>> {
    return offsetPage(this.database.getRepository(DeliveryRow), query, {
      where: { webhook_id: webhook.id, status: In(query.status ?? DELIVERY_STATUSES) },
      order: { sequence: 'DESC' },
      present,
    });
  }

  async get(webhook: WebhookRow, id: string): Promise<DeliveryDetail> {
    const query = this.database.createQueryBuilder(DeliveryRow, 'delivery').addSelect('delivery.payload');
    const row =
      isUuid(id) && (await query.where({ id, webhook_id: webhook.id, status: In(DELIVERY_STATUSES) }).getOne());
    if (!row) throw notFound('Delivery');
    return { ...present(row), payload: JSON.parse(row.payload) as JsonRecord, attempts: row.attempts };
  }

  async health(webhook: WebhookRow): Promise<WebhookHealth> {
    const firstHourMs = (Math.floor(Date.now() / HOUR_MS) - 23) * HOUR_MS;
    const groups = await this.database.query<{ status: DeliveryStatus; hour: number; count: number }[]>(
      `SELECT status, greatest(-1, floor(extract(epoch FROM created_at - $2) / 3600))::int AS hour, count(*)::int
       FROM webhooks.deliveries WHERE webhook_id = $1 AND status <> 'purged' GROUP BY 1, 2`,
      [webhook.id, new Date(firstHourMs)],
    );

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
    const [result] = await this.database.query<[DeadLetterCount]>(
      `WITH revived AS (
         UPDATE webhooks.deliveries
         SET status = 'pending', failures = 0, first_attempt_at = NULL, due_at = now(), finished_at = NULL
         WHERE ${CHOSEN_DEAD} RETURNING user_key
       ), opened AS (
         INSERT INTO webhooks.lanes (user_key, webhook_id) SELECT DISTINCT user_key, $1::uuid FROM revived ORDER BY 1
         ON CONFLICT (user_key, webhook_id) DO UPDATE SET version = lanes.version + 1, due_at = now()
       )
       SELECT count(*)::int FROM revived`,
      [webhook.id, ids?.filter(isUuid) ?? null],
    );
    this.scheduler.wake();
    return result;
  }

  async purge(webhook: WebhookRow, ids?: string[]): Promise<DeadLetterCount> {
    const [, count] = await this.database.query<[unknown, number]>(
      `UPDATE webhooks.deliveries SET status = 'purged', payload = '', attempts = '[]' WHERE ${CHOSEN_DEAD}`,
      [webhook.id, ids?.filter(isUuid) ?? null],
    );
    return { count };
  }

  /** The sample has a type of its own, so that no CRM takes its made-up user for a real one. */
  async test(webhook: WebhookRow, { deadline }: RequestContext): Promise<Attempt> {
    const payload = JSON.stringify(sampleChange('webhook.test', webhook.organization_id));
    const { attempt } = await this.sender.send(webhook, { id: randomUUID(), sequence: 0, payload }, deadline - 500);
    return attempt;
  }
}
