import type { ChangeEnvelope } from '@assent/contracts';
import { decodeText, isRecord } from '@assent/validation';
import type { Junction } from '../lanes/dependencies.rules';
import { packBody } from '../packing/body.rules';
import { userHashOf } from '../packing/user-hash.rules';
import type { WebhookRow } from '../webhooks/webhook.entity';

/** What is worked out and written at once. A change has a row for each webhook, and two more for each related key. */
const PORTION = { rows: 10_000, bytes: 16 * 1024 * 1024 };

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

export type ChangeArrival = Required<Arrival>;

export const isChange = (arrival: Arrival): arrival is ChangeArrival => arrival.envelope !== undefined;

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

/** Cuts a batch, in order, so that many webhooks cannot multiply it past memory or a statement's time limit. */
export function* inPortions(changes: ChangeArrival[], webhooks: Subscription[]): Generator<ChangeArrival[]> {
  const counts = new Map<string, number>();
  for (const { organization_id: id } of webhooks) counts.set(id, (counts.get(id) ?? 0) + 1);

  let [start, rows, bytes] = [0, 0, 0];
  for (const [index, { envelope, payload }] of changes.entries()) {
    const copies = counts.get(envelope.organizationId) ?? 0;
    rows += copies * (1 + 2 * (envelope.relatedKeys?.length ?? 0));
    bytes += copies * payload.length;
    if (rows < PORTION.rows && bytes < PORTION.bytes && index < changes.length - 1) continue;
    yield changes.slice(start, index + 1);
    [start, rows, bytes] = [index + 1, 0, 0];
  }
}

/** Changes up to `lowWater` have had their deliveries. Those may have been erased since, and must not come back. */
export function fanOut(arrivals: ChangeArrival[], webhooks: Subscription[], lowWater: number): FanOut {
  const result: FanOut = { wanted: [], junctions: [], unreadable: [] };
  for (const arrival of arrivals) {
    const { envelope } = arrival;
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
