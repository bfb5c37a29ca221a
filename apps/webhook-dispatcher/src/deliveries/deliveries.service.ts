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
import { changeIn } from '../erasure/remains';
import { Wiper } from '../erasure/wiper';
import { openLanes } from '../lanes/lane-sql';
import { sampleChange } from '../outbound/sample';
import { Sender } from '../outbound/sender';
import { attemptsOf } from '../packing/attempt-log';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { DeliveryRow } from './delivery.entity';

const HOUR_MS = 3_600_000;

/** `$1` is the webhook, and `$2` the chosen deliveries, or NULL for all. */
const CHOSEN_DEAD = `webhook_id = $1 AND status = 'dead' AND ($2::uuid[] IS NULL OR id = ANY($2))`;

function present(row: DeliveryRow, { waiting_until }: WebhookRow): Delivery {
  const { id, type, sequence, request_id, attempt_count } = row;
  const dueAt = waiting_until && waiting_until > row.due_at ? waiting_until : row.due_at;
  return {
    ...{ id, type, status: row.status === 'purged' ? 'dead' : row.status, sequence, request_id, attempt_count },
    last_attempt: attemptsOf(row).at(-1) ?? null,
    next_attempt_at: row.status === 'pending' ? dueAt.toISOString() : null,
    created_at: row.created_at.toISOString(),
    finished_at: row.finished_at?.toISOString() ?? null,
    erased: row.erasure === 'done',
  };
}

/** The delivery log, and what operators do with it. */
@Injectable()
export class DeliveriesService {
  constructor(
    private readonly database: DataSource,
    private readonly sender: Sender,
    private readonly scheduler: Scheduler,
    private readonly wiper: Wiper,
  ) {}

  list(webhook: WebhookRow, query: DeliveryQuery): Promise<OffsetPage<Delivery>> {
    return offsetPage(this.database.getRepository(DeliveryRow), query, {
      where: { webhook_id: webhook.id, status: In(query.status ?? DELIVERY_STATUSES) },
      order: { sequence: 'DESC' },
      present: (row) => present(row, webhook),
    });
  }

  /** A dead delivery that an erasure has purged is in no list, but its ID still tells what became of it. */
  async get(webhook: WebhookRow, id: string): Promise<DeliveryDetail> {
    const query = this.database
      .createQueryBuilder(DeliveryRow, 'delivery')
      .addSelect(['delivery.body', 'delivery.payload']);
    const row = isUuid(id) && (await query.where({ id, webhook_id: webhook.id }).getOne());
    if (!row || (row.status === 'purged' && row.erasure !== 'done')) throw notFound('Delivery');
    return { ...present(row, webhook), payload: (changeIn(row) ?? {}) as JsonRecord, attempts: attemptsOf(row) };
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
    // An erased user's delivery is never replayed whole, and a `user.deleted` that has just died should not be missed.
    await this.wiper.wipe();
    return this.changeDead(
      `status = 'pending', failures = 0, first_attempt_at = NULL, due_at = now(), finished_at = NULL
       WHERE ${CHOSEN_DEAD} AND erasure IS DISTINCT FROM 'due'`,
      webhook,
      ids,
    );
  }

  purge(webhook: WebhookRow, ids?: string[]): Promise<DeadLetterCount> {
    return this.changeDead(
      `status = 'purged', body = NULL, payload = '', attempt_log = '', attempts = '[]', user_hash = NULL, erasure = NULL
       WHERE ${CHOSEN_DEAD}`,
      webhook,
      ids,
    );
  }

  /** The sample has a type of its own, so that no CRM takes its made-up user for a real one. */
  async test(webhook: WebhookRow, { deadline }: RequestContext): Promise<Attempt> {
    const payload = JSON.stringify(sampleChange('webhook.test', webhook.organization_id));
    const { attempt } = await this.sender.send(webhook, { id: randomUUID(), sequence: 0, payload }, deadline - 500);
    return attempt;
  }

  private async changeDead(change: string, webhook: WebhookRow, ids?: string[]): Promise<DeadLetterCount> {
    const [result] = await this.database.query<[DeadLetterCount]>(
      `WITH changed AS (UPDATE webhooks.deliveries SET ${change} RETURNING user_key, webhook_id),
         opened AS (${openLanes('changed')})
       SELECT count(*)::int FROM changed`,
      [webhook.id, ids?.filter(isUuid) ?? null],
    );
    this.scheduler.wake();
    return result;
  }
}
