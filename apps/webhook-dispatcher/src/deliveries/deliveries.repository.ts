import { DELIVERY_STATUSES, type DeadLetterCount, type DeliveryStatus } from '@assent/contracts';
import { isUuid } from '@assent/database';
import { Injectable } from '@nestjs/common';
import { DataSource, In, type Repository } from 'typeorm';
import { openLanes } from '../lanes/lane-sql';
import { DeliveryRow } from './delivery.entity';

/** `$1` is the webhook, and `$2` the chosen deliveries, or NULL for all. */
const CHOSEN_DEAD = `webhook_id = $1 AND status = 'dead' AND ($2::uuid[] IS NULL OR id = ANY($2))`;

export interface HourCount {
  status: DeliveryStatus;
  /** -1 for all that is earlier. */
  hour: number;
  count: number;
}

@Injectable()
export class DeliveriesRepository {
  readonly rows: Repository<DeliveryRow>;

  constructor(database: DataSource) {
    this.rows = database.getRepository(DeliveryRow);
  }

  /** With its change, and all its attempts. */
  async findWhole(webhook_id: string, id: string): Promise<DeliveryRow | null> {
    if (!isUuid(id)) return null;
    const large = ['delivery.body', 'delivery.payload', 'delivery.attempts', 'delivery.attempt_log'];
    return this.rows.createQueryBuilder('delivery').addSelect(large).where({ id, webhook_id }).getOne();
  }

  countByHour(webhook_id: string, firstHour: Date): Promise<HourCount[]> {
    return this.rows
      .createQueryBuilder()
      .select('status')
      .addSelect('greatest(-1, floor(extract(epoch FROM created_at - :firstHour) / 3600))::int', 'hour')
      .addSelect('count(*)::int', 'count')
      .where({ webhook_id, status: In(DELIVERY_STATUSES) })
      .setParameters({ firstHour })
      .groupBy('status')
      .addGroupBy('hour')
      .getRawMany();
  }

  replayDead(webhookId: string, ids?: string[]): Promise<DeadLetterCount> {
    return this.changeDead(
      `status = 'pending', failures = 0, first_attempt_at = NULL, due_at = now(), finished_at = NULL
       WHERE ${CHOSEN_DEAD} AND erasure IS DISTINCT FROM 'due'`,
      webhookId,
      ids,
    );
  }

  purgeDead(webhookId: string, ids?: string[]): Promise<DeadLetterCount> {
    return this.changeDead(
      `status = 'purged', body = NULL, payload = '', attempt_log = '', attempts = '[]', user_hash = NULL, erasure = NULL
       WHERE ${CHOSEN_DEAD}`,
      webhookId,
      ids,
    );
  }

  /** Passes over rows that are being written, and gives how many it deleted. */
  async deleteFinished(before: Date, limit: number): Promise<number> {
    const [, deleted] = await this.rows.query<[unknown, number]>(
      `DELETE FROM webhooks.deliveries WHERE id = ANY(ARRAY(
         SELECT id FROM webhooks.deliveries WHERE status IN ('delivered', 'purged') AND finished_at < $1
         ORDER BY finished_at LIMIT ${limit} FOR UPDATE SKIP LOCKED
       ))`,
      [before],
    );
    return deleted;
  }

  private async changeDead(change: string, webhookId: string, ids?: string[]): Promise<DeadLetterCount> {
    const [result] = await this.rows.query<[DeadLetterCount]>(
      `WITH changed AS (UPDATE webhooks.deliveries SET ${change} RETURNING user_key, webhook_id),
         opened AS (${openLanes('changed')})
       SELECT count(*)::int FROM changed`,
      [webhookId, ids?.filter(isUuid) ?? null],
    );
    return result;
  }
}
