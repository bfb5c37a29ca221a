import { createHash } from 'node:crypto';
import { canonicalJson } from '@assent/validation';

/** Imported events' IDs are made of it, so it must never change. */
export function hashOf(content: object): string {
  return createHash('sha256').update(canonicalJson(content)).digest('hex').slice(0, 32);
}
