import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { WebhookRow } from '../webhooks/webhook.entity';
import type { Halt } from '../destinations/outcome.rules';

/** How long the webhooks of a dispatcher that was killed stay idle. */
export const LEASE_MS = 5000;

const NEW_EXPIRY = `clock_timestamp() + interval '${LEASE_MS} milliseconds'`;
const IS_ACTIVE = '(NOT paused AND coalesce(waiting_until <= now(), true))';
const IS_RECOVERING = 'EXISTS (SELECT FROM webhooks.recoveries WHERE webhook_id = webhook.id OFFSET 0)';

const firstDue = (condition: string): string =>
  `(SELECT due_at FROM webhooks.lanes WHERE webhook_id = webhook.id AND ${condition} ORDER BY due_at LIMIT 1)`;

type Acquired = Pick<WebhookRow, 'id' | 'organization_id'>;

export interface LeasedWebhook extends WebhookRow {
  /** Neither paused nor waiting. */
  is_active: boolean;
  /** Whether its lanes are arranged for `recover`. That follows the setting a moment later. */
  is_recovering: boolean;
}

/** One dispatcher at a time delivers to a webhook. That keeps each user's order, and the webhook's concurrency bound. */
@Injectable()
export class LeasesRepository {
  private readonly dispatcherId = randomUUID();

  constructor(private readonly database: DataSource) {}

  /** Takes webhooks that have work due and that nobody holds. A few at a time, so that replicas share a rush. */
  async acquire(except: string[]): Promise<Acquired[]> {
    const [rows] = await this.database.query<[Acquired[]]>(
      `UPDATE webhooks.webhooks SET leased_by = $1, leased_until = ${NEW_EXPIRY}
       WHERE id = ANY(ARRAY(
         SELECT id FROM webhooks.webhooks webhook LEFT JOIN webhooks.recoveries recovery ON webhook_id = id
         WHERE ${IS_ACTIVE} AND id <> ALL($2) AND (leased_until IS NULL OR leased_until < now())
           AND (recover <> (probe_at IS NOT NULL)
             OR ${firstDue(`state <> 'held'`)} <= now()
             OR (probe_at <= now() AND ${firstDue(`state = 'held'`)} IS NOT NULL))
         LIMIT 10 FOR NO KEY UPDATE OF webhook SKIP LOCKED
       )) RETURNING id, organization_id`,
      [this.dispatcherId, except],
    );
    return rows;
  }

  /** Gives the webhook as it is now, or `undefined` if it was deleted or another dispatcher has taken it. */
  async renew(webhookId: string): Promise<LeasedWebhook | undefined> {
    const [[webhook]] = await this.database.query<[LeasedWebhook[]]>(
      `UPDATE webhooks.webhooks webhook SET leased_until = ${NEW_EXPIRY} WHERE id = $1 AND leased_by = $2
       RETURNING *, ${IS_ACTIVE} AS is_active, ${IS_RECOVERING} AS is_recovering`,
      [webhookId, this.dispatcherId],
    );
    return webhook;
  }

  async release(id: string): Promise<void> {
    const own = { id, leased_by: this.dispatcherId };
    await this.database.manager.update(WebhookRow, own, { leased_by: null, leased_until: null });
  }

  /** Pauses the webhook or has it wait, unless it was given another URL while the old one was answering. */
  async halt({ id, url }: WebhookRow, halt: Halt): Promise<void> {
    const change =
      halt.kind === 'pause'
        ? { paused: true, paused_reason: halt.reason, updated_at: new Date() }
        : { waiting_until: () => `greatest(waiting_until, now() + ${halt.forMs} * interval '1 millisecond')` };
    await this.database.manager.update(WebhookRow, { id, url }, change);
  }
}
