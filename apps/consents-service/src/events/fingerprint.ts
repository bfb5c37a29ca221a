import { createHash } from 'node:crypto';
import type { EventPatch } from '@assent/event-schema';
import { isRecord } from '@assent/schema';

function withSortedKeys(_key: string, value: unknown): unknown {
  return isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** Equal for events with the same content, however their keys are ordered. Fingerprints are stored: never change this. */
export function fingerprintOf(event: EventPatch): string {
  const { organization_id, updated_at, ...content } = event;
  return createHash('sha256').update(JSON.stringify(content, withSortedKeys)).digest('base64url');
}
