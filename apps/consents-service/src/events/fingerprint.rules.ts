import { createHash } from 'node:crypto';
import type { EventPatch } from '@assent/event-schema';
import { canonicalJson } from '@assent/validation';

/** Equal for events with the same content, however their keys are ordered. Fingerprints are stored: never change this. */
export function fingerprintOf(event: EventPatch): string {
  const { organization_id, updated_at, confirmed_at, refusals_effective_at, ...content } = event;
  return createHash('sha256').update(canonicalJson(content)).digest('base64url');
}
