import { randomUUID } from 'node:crypto';
import { headers } from 'nats';

// Far above the outbox's own, and so above the low-water mark.
let sequence = 1e12;

/** A change as the relay would publish it. `more` are headers, without their `Assent-`. */
export function streamMessage(
  organizationId: string,
  name: string,
  userKey: string,
  more = {},
  type = 'event.created',
) {
  const all = {
    ...{ 'Change-Id': randomUUID(), 'Organization-Id': organizationId, 'User-Key': userKey },
    ...{ Sequence: String(++sequence), 'Occurred-At': new Date().toISOString(), 'Request-Id': 'test', ...more },
  };
  const given = headers();
  for (const [key, value] of Object.entries(all)) given.set(`Assent-${key}`, value);
  return { type, headers: given, data: JSON.stringify({ type, name, parameters: {} }) };
}
