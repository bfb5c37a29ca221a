import type { ChangeType, Webhook, WebhookInput } from '@assent/contracts';
import { invalidField } from '../api/failure';
import { splitList } from '../ui/text';

/** The keys are the API's paths, so that each problem it reports lands on its field. */
export interface WebhookDraft {
  url: string;
  description: string;
  event_types: ChangeType[];
  regulations: string;
  flatten: boolean;
  retries: 'default' | 'custom' | 'none';
  retry_schedule_seconds: string;
  usesOAuth: boolean;
  'oauth.token_url': string;
  'oauth.client_id': string;
  'oauth.client_secret': string;
  'oauth.scope': string;
  paused: boolean;
}

/** The API answers with the schedule in force, and does not say whether it is this one by default. */
export const DEFAULT_SCHEDULE = '5, 15, 45, 120, 240, 300';

export function draftOf(webhook: Partial<Webhook> = {}): WebhookDraft {
  const schedule = webhook.retry_schedule_seconds?.join(', ') ?? DEFAULT_SCHEDULE;
  const changedRetries = schedule === '' ? 'none' : 'custom';
  return {
    url: webhook.url ?? '',
    description: webhook.description ?? '',
    event_types: webhook.event_types ?? [],
    regulations: webhook.regulations?.join(', ') ?? '',
    flatten: webhook.flatten ?? false,
    retries: schedule === DEFAULT_SCHEDULE ? 'default' : changedRetries,
    retry_schedule_seconds: schedule,
    usesOAuth: Boolean(webhook.oauth),
    'oauth.token_url': webhook.oauth?.token_url ?? '',
    'oauth.client_id': webhook.oauth?.client_id ?? '',
    'oauth.client_secret': '',
    'oauth.scope': webhook.oauth?.scope ?? '',
    paused: webhook.paused ?? false,
  };
}

function scheduleOf({ retries, retry_schedule_seconds: text }: WebhookDraft): number[] | null {
  if (retries !== 'custom') return retries === 'none' ? [] : null;
  const schedule = splitList(text).map(Number);
  if (schedule.length > 0 && schedule.every(Number.isFinite)) return schedule;
  throw invalidField('retry_schedule_seconds', 'must be numbers of seconds, such as 10, 60, 3600');
}

export function inputOf(draft: WebhookDraft): WebhookInput {
  const oauth = {
    token_url: draft['oauth.token_url'],
    client_id: draft['oauth.client_id'],
    // Left out, the stored one is kept.
    client_secret: draft['oauth.client_secret'] || undefined,
    scope: draft['oauth.scope'] || undefined,
  };
  return {
    url: draft.url,
    description: draft.description || null,
    event_types: draft.event_types,
    regulations: splitList(draft.regulations),
    flatten: draft.flatten,
    retry_schedule_seconds: scheduleOf(draft),
    oauth: draft.usesOAuth ? oauth : null,
    paused: draft.paused,
  };
}
