import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { WebhookRow } from '../webhooks/webhook.entity';

/** How long the webhooks of a dispatcher that was killed stay idle. */
export const LEASE_MS = 5000;

const NEW_EXPIRY = `clock_timestamp() + interval '${LEASE_MS} milliseconds'`;

/** One dispatcher at a time delivers to a webhook. That keeps each user's order, and the webhook's concurrency bound. */
@Injectable()
export class LeasesRepository {
  private readonly dispatcherId = randomUUID();

  constructor(private readonly database: DataSource) {}

  /** Takes webhooks that have work due and that nobody holds. A few at a time, so that replicas share a rush. */
  async acquire(except: string[]): Promise<string[]> {
    const [rows] = await this.database.query<[{ id: string }[]]>(
      `UPDATE webhooks.webhooks SET leased_by = $1, leased_until = ${NEW_EXPIRY}
       WHERE id = ANY(ARRAY(
         SELECT id FROM webhooks.webhooks webhook
         WHERE NOT paused AND id <> ALL($2) AND (leased_until IS NULL OR leased_until < now())
           AND (SELECT min(due_at) FROM webhooks.lanes WHERE webhook_id = webhook.id AND version >= 0) <= now()
         LIMIT 10 FOR NO KEY UPDATE SKIP LOCKED
       )) RETURNING id`,
      [this.dispatcherId, except],
    );
    return rows.map(({ id }) => id);
  }

  /** Gives the webhook as it is now, or `undefined` if it was deleted or another dispatcher has taken it. */
  async renew(webhookId: string): Promise<WebhookRow | undefined> {
    const [[webhook]] = await this.database.query<[WebhookRow[]]>(
      `UPDATE webhooks.webhooks SET leased_until = ${NEW_EXPIRY} WHERE id = $1 AND leased_by = $2 RETURNING *`,
      [webhookId, this.dispatcherId],
    );
    return webhook;
  }

  async release(webhookId: string): Promise<void> {
    await this.database.query(
      'UPDATE webhooks.webhooks SET leased_by = NULL, leased_until = NULL WHERE id = $1 AND leased_by = $2',
      [webhookId, this.dispatcherId],
    );
  }
}
