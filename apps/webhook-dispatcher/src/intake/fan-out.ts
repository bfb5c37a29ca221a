import type { IncomingChange } from '@assent/bus';
import type { ChangeEnvelope } from '@assent/contracts';
import { decodeText, isRecord } from '@assent/validation';
import type { WebhookRow } from '../webhooks/webhook.entity';

export type Subscription = Pick<WebhookRow, 'id' | 'organization_id' | 'event_types' | 'regulations' | 'created_at'>;

export interface FanOut {
  /** Each with the webhooks that want it. */
  wanted: { envelope: ChangeEnvelope; payload: string; webhookIds: string[] }[];
  unreadable: { change: IncomingChange; reason: string }[];
}

/** An empty filter lets everything pass, and a change that falls under no regulation passes any. */
export function subscribes(webhook: Subscription, change: ChangeEnvelope): boolean {
  const { event_types: types, regulations } = webhook;
  return (
    webhook.organization_id === change.organizationId &&
    // The stream may be behind, or be replayed: what happened before the webhook existed is not its business.
    webhook.created_at.getTime() <= Date.parse(change.occurredAt) &&
    (types.length === 0 || types.includes(change.type)) &&
    (regulations.length === 0 || change.regulation === null || regulations.includes(change.regulation))
  );
}

function readPayload({ payload, subject }: IncomingChange): string {
  const text = decodeText(payload);
  const body: unknown = JSON.parse(text);
  if (!isRecord(body) || body.type !== subject || !isRecord(body.parameters)) throw new TypeError('not a change');
  // In JSON, a bare line break is only ever spacing. The insert needs each payload on one line.
  return text.replaceAll('\n', ' ');
}

export function fanOut(changes: IncomingChange[], webhooks: Subscription[]): FanOut {
  const result: FanOut = { wanted: [], unreadable: [] };
  for (const change of changes) {
    const { envelope } = change;
    if (!envelope) {
      result.unreadable.push({ change, reason: "The message lacks Assent's headers, or they are malformed." });
      continue;
    }
    const webhookIds = webhooks.filter((webhook) => subscribes(webhook, envelope)).map(({ id }) => id);
    if (webhookIds.length === 0) continue;
    try {
      result.wanted.push({ envelope, payload: readPayload(change), webhookIds });
    } catch {
      result.unreadable.push({ change, reason: "The message's body is not a change in JSON." });
    }
  }
  return result;
}
