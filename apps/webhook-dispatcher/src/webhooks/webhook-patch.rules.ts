import { SEALED_VALUE, type WebhookPatch } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import type { Secrets } from '../secrets/signature.rules';
import type { WebhookRow } from './webhook.entity';

export const DEFAULTS = {
  description: null,
  event_types: [],
  regulations: [],
  flatten: false,
  retry_schedule_seconds: null,
  oauth: null,
  success_statuses: [],
  recover: false,
  paused: false,
} satisfies Partial<WebhookRow>;

/** The columns that a patch sets. `current` is left out for a new webhook. */
export function columnsAfter(patch: WebhookPatch, current?: WebhookRow): Partial<WebhookRow> {
  const { id, organization_id, created_at, updated_at, paused_reason, waiting_until, ...settings } = patch;
  const { event_types, regulations, success_statuses, oauth, headers, ...plain } = settings;
  const switches = current && patch.paused !== undefined && patch.paused !== current.paused;
  const moves = current && patch.url !== undefined && patch.url !== current.url;
  return {
    ...plain,
    ...(event_types !== undefined && { event_types: [...new Set(event_types)] }),
    ...(regulations !== undefined && { regulations: [...new Set(regulations)] }),
    ...(success_statuses !== undefined && { success_statuses: [...new Set(success_statuses)] }),
    ...(oauth !== undefined && {
      oauth: oauth && {
        token_url: oauth.token_url,
        client_id: oauth.client_id,
        scope: oauth.scope,
        params: oauth.params,
      },
    }),
    ...(switches && { paused_reason: null }),
    ...((moves || (switches && !patch.paused)) && { waiting_until: null }),
  };
}

/** A stored secret is never sent to a new token URL, or changing the URL would be a way to read it. */
function clientSecretAfter({ oauth }: WebhookPatch, stored: Secrets, current?: WebhookRow): string | undefined {
  if (oauth === undefined) return stored.oauthClient;
  if (oauth === null) return undefined;
  const secret =
    oauth.client_secret ?? (oauth.token_url === current?.oauth?.token_url ? stored.oauthClient : undefined);
  if (secret === undefined) throw invalidField('oauth.client_secret', 'is required');
  return secret;
}

/** Nor does a stored header follow the receiver's URL to another origin. */
function headersAfter({ url, headers }: WebhookPatch, stored: Secrets, current?: WebhookRow): Record<string, string> {
  const kept = new Map(Object.entries(stored.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]));
  const leavesOrigin = current && url !== undefined && new URL(url).origin !== new URL(current.url).origin;
  const keep = (name: string): string => {
    const value = kept.get(name.toLowerCase());
    if (value === undefined) throw invalidField(`headers.${name}`, 'has no stored value to keep; give the value');
    if (leavesOrigin)
      throw invalidField(`headers.${name}`, 'must be given again, or removed, when url moves to another origin');
    return value;
  };

  const wanted =
    headers === undefined
      ? Object.keys(stored.headers ?? {}).map((name) => [name, SEALED_VALUE] as const)
      : Object.entries(headers ?? {});
  return Object.fromEntries(wanted.map(([name, value]) => [name, value === SEALED_VALUE ? keep(name) : value.trim()]));
}

/** The secrets once a patch is applied. `current` is left out for a new webhook. */
export function secretsAfter(patch: WebhookPatch, stored: Secrets, current?: WebhookRow): Secrets {
  const oauthClient = clientSecretAfter(patch, stored, current);
  const headers = headersAfter(patch, stored, current);
  const authorization = Object.keys(headers).find((name) => name.toLowerCase() === 'authorization');
  if (authorization && oauthClient !== undefined) {
    throw invalidField(`headers.${authorization}`, 'cannot be used with oauth, which sets it; remove one of them');
  }
  return { ...stored, oauthClient, headers };
}
