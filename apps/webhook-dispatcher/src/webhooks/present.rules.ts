import { SEALED_VALUE, type Webhook } from '@assent/contracts';
import { DEFAULT_RETRY_SCHEDULE_SECONDS } from '../destinations/retry.rules';
import type { WebhookRow } from './webhook.entity';

/** A webhook as the API shows it. Fields are named one by one, so that a new column stays private. */
export function present(row: WebhookRow, headerNames: string[], now: Date): Webhook {
  return {
    id: row.id,
    organization_id: row.organization_id,
    url: row.url,
    description: row.description,
    event_types: row.event_types,
    regulations: row.regulations,
    flatten: row.flatten,
    retry_schedule_seconds: row.retry_schedule_seconds ?? DEFAULT_RETRY_SCHEDULE_SECONDS,
    oauth: row.oauth,
    headers: Object.fromEntries(headerNames.map((name) => [name, SEALED_VALUE])),
    success_statuses: row.success_statuses,
    recover: row.recover,
    paused: row.paused,
    paused_reason: row.paused ? row.paused_reason : null,
    waiting_until: row.waiting_until && row.waiting_until > now ? row.waiting_until.toISOString() : null,
    created_at: row.created_at.toISOString(),
    updated_at: row.updated_at.toISOString(),
  };
}
