import { hash } from 'node:crypto';
import { type JsonRecord, isRecord } from '@assent/validation';

/** For a change that does not say whose it is. Any erasure under its user key takes it along. */
export const UNKNOWN_USER = 0;

/** 32 bits of a user ID's SHA-256. They only have to tell apart the few users who ever share a key. */
export function shortHash(sha256: string): number {
  return Number.parseInt(sha256.slice(0, 8), 16) | 0;
}

/** The user whom a change is about, as its body shows them. */
export function userIn(change: unknown): JsonRecord | undefined {
  if (!isRecord(change) || !isRecord(change.parameters)) return undefined;
  const entity = change.parameters.entity ?? change.parameters.new_entity;
  const user = isRecord(entity) && String(change.type).startsWith('event.') ? entity.user : entity;
  return isRecord(user) ? user : undefined;
}

export function userHashOf(change: unknown): number {
  const id = userIn(change)?.id;
  return typeof id === 'string' ? shortHash(hash('sha256', id)) : UNKNOWN_USER;
}
