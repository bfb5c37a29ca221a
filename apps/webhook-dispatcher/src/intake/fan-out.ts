import type { ChangeEnvelope } from '@assent/contracts';
import { decodeText, isRecord } from '@assent/validation';
import type { Junction } from '../lanes/dependencies';
import { packBody } from '../packing/body';
import { userHashOf } from '../packing/user-hash';
import type { WebhookRow } from '../webhooks/webhook.entity';

export type Subscription = Pick<WebhookRow, 'id' | 'organization_id' | 'event_types' | 'regulations' | 'created_at'>;

/** A message from the stream, or a change from the outbox. */
export interface Arrival {
  /** Missing when the message is not one that Assent wrote. */
  envelope?: ChangeEnvelope;
  subject: string;
  payload: Uint8Array | string;
  /** Its number where it came from. */
  sequence: number;
}

export interface Wanted {
  envelope: ChangeEnvelope;
  body: Buffer;
  userHash: number;
  webhookIds: string[];
}

export interface Unreadable {
  arrival: Arrival;
  reason: string;
}

export interface FanOut {
  wanted: Wanted[];
  junctions: Junction[];
  unreadable: Unreadable[];
}

/** An empty filter lets everything pass, and a change that falls under no regulation passes any. */
export function subscribes(webhook: Subscription, change: ChangeEnvelope): boolean {
  const { event_types: types, regulations } = webhook;
  return (
    webhook.organization_id === change.organizationId &&
    (types.length === 0 || types.includes(change.type)) &&
    (regulations.length === 0 || change.regulation === null || regulations.includes(change.regulation)) &&
    // The stream may be behind, or be replayed: what happened before the webhook existed is not its business.
    webhook.created_at.getTime() <= Date.parse(change.occurredAt)
  );
}

function readChange({ payload, subject }: Arrival): { text: string; change: unknown } | undefined {
  try {
    const text = typeof payload === 'string' ? payload : decodeText(payload);
    const change: unknown = JSON.parse(text);
    return isRecord(change) && change.type === subject && isRecord(change.parameters) ? { text, change } : undefined;
  } catch {
    return undefined;
  }
}

/** Changes up to `lowWater` have had their deliveries. Those may have been erased since, and must not come back. */
export function fanOut(arrivals: Arrival[], webhooks: Subscription[], lowWater: number): FanOut {
  const result: FanOut = { wanted: [], junctions: [], unreadable: [] };
  for (const arrival of arrivals) {
    const { envelope } = arrival;
    if (!envelope) {
      result.unreadable.push({ arrival, reason: "The message lacks Assent's headers, or they are malformed." });
      continue;
    }
    const ownWebhooks = webhooks.filter(({ organization_id }) => organization_id === envelope.organizationId);
    const webhookIds = ownWebhooks.filter((webhook) => subscribes(webhook, envelope)).map(({ id }) => id);
    const read = webhookIds.length > 0 ? readChange(arrival) : null;
    if (read === undefined) result.unreadable.push({ arrival, reason: "The message's body is not a change in JSON." });
    if (read === undefined || envelope.sequence <= lowWater) continue;

    if (read)
      result.wanted.push({ envelope, body: packBody(read.text), userHash: userHashOf(read.change), webhookIds });
    if (!envelope.relatedKeys) continue;
    const { userKey, sequence } = envelope;
    const relatedKeys = [...new Set(envelope.relatedKeys)].filter((key) => key !== userKey);
    if (relatedKeys.length === 0) continue;
    for (const { id } of ownWebhooks) result.junctions.push({ webhookId: id, userKey, relatedKeys, sequence });
  }
  return result;
}
