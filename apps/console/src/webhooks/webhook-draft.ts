import type { ChangeType } from '@assent/contracts';
import { invalidField } from '../api/failure';
import type { OAuthClient, Webhook, WebhookInput } from '../api/types';
import { splitList } from '../ui/text';
import { type PairDraft, mapOf } from './pairs';

/** The keys are the API's paths, so that each problem it reports lands on its field. */
export interface WebhookDraft {
  url: string;
  description: string;
  event_types: ChangeType[];
  regulations: string;
  flatten: boolean;
  retries: 'default' | 'custom' | 'none';
  retry_schedule_seconds: string;
  recover: boolean;
  success_statuses: string;
  headers: PairDraft[];
  usesOAuth: boolean;
  'oauth.token_url': string;
  'oauth.client_id': string;
  'oauth.client_secret': string;
  'oauth.scope': string;
  'oauth.params': PairDraft[];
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
    // The API leaves it off, for the sake of programs that expect a dead delivery to stay dead.
    recover: webhook.recover ?? true,
    success_statuses: webhook.success_statuses?.join(', ') ?? '',
    headers: Object.entries(webhook.headers ?? {}).map(([name, sealed]) => ({
      name,
      value: '',
      sealed: String(sealed),
    })),
    usesOAuth: Boolean(webhook.oauth),
    'oauth.token_url': webhook.oauth?.token_url ?? '',
    'oauth.client_id': webhook.oauth?.client_id ?? '',
    'oauth.client_secret': '',
    'oauth.scope': webhook.oauth?.scope ?? '',
    'oauth.params': Object.entries(webhook.oauth?.params ?? {}).map(([name, value]) => ({
      name,
      value: String(value),
    })),
    paused: webhook.paused ?? false,
  };
}

function scheduleOf({ retries, retry_schedule_seconds: text }: WebhookDraft): number[] | null {
  if (retries !== 'custom') return retries === 'none' ? [] : null;
  const schedule = splitList(text).map(Number);
  if (schedule.length > 0 && schedule.every(Number.isFinite)) return schedule;
  throw invalidField('retry_schedule_seconds', 'must be numbers of seconds, such as 10, 60, 3600');
}

function statusesOf({ success_statuses: text }: WebhookDraft): number[] {
  const statuses = splitList(text);
  if (statuses.every((status) => /^\d{3}$/.test(status))) return statuses.map(Number);
  throw invalidField('success_statuses', 'must be HTTP statuses, such as 302, 409');
}

function oauthOf(draft: WebhookDraft): OAuthClient {
  const params = draft['oauth.params'];
  return {
    token_url: draft['oauth.token_url'],
    client_id: draft['oauth.client_id'],
    // Left out, the stored one is kept.
    client_secret: draft['oauth.client_secret'] || undefined,
    scope: draft['oauth.scope'] || undefined,
    params: params.length > 0 ? mapOf('oauth.params', params) : undefined,
  };
}

export function inputOf(draft: WebhookDraft): WebhookInput {
  return {
    url: draft.url,
    description: draft.description || null,
    event_types: draft.event_types,
    regulations: splitList(draft.regulations),
    flatten: draft.flatten,
    retry_schedule_seconds: scheduleOf(draft),
    recover: draft.recover,
    success_statuses: statusesOf(draft),
    headers: mapOf('headers', draft.headers),
    oauth: draft.usesOAuth ? oauthOf(draft) : null,
    paused: draft.paused,
  };
}
