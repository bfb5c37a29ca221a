import { type KeyObject, createHmac, createSecretKey, randomBytes } from 'node:crypto';

export interface Secrets {
  signing: string;
  /** Secrets that were rotated out, and that still sign until the time given. */
  retired: { secret: string; untilMs: number }[];
  oauthClient?: string;
  /** The webhook's own `headers`. */
  headers?: Record<string, string>;
}

const PREFIX = 'whsec_';

/** Kept for as long as the opened secrets are. Making a key costs more than signing with it. */
const keys = new WeakMap<object, KeyObject>();

function keyOf(holder: object, secret: string): KeyObject {
  let key = keys.get(holder);
  if (!key) keys.set(holder, (key = createSecretKey(Buffer.from(secret.slice(PREFIX.length), 'base64'))));
  return key;
}

export function generateSigningSecret(): string {
  return PREFIX + randomBytes(32).toString('base64');
}

/**
 * The headers of the Standard Webhooks specification, as names and values in turn. A rotated secret signs beside the new
 * one until its time is up.
 */
export function signatureHeaders(secrets: Secrets, id: string, body: Buffer | string, nowMs: number): string[] {
  const timestamp = String(Math.floor(nowMs / 1000));
  const sign = (key: KeyObject): string =>
    `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64')}`;
  const signatures = [sign(keyOf(secrets, secrets.signing))];
  for (const old of secrets.retired) if (nowMs < old.untilMs) signatures.push(sign(keyOf(old, old.secret)));
  return ['webhook-id', id, 'webhook-timestamp', timestamp, 'webhook-signature', signatures.join(' ')];
}
