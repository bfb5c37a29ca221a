import { invalidField } from '@assent/errors';

/** Left out, or `null` for never. */
type Wanted = string | null | undefined;

const msOf = (time: string | Date | null): number => (time === null ? Infinity : new Date(time).getTime());

function assertAhead(wanted: Wanted, nowMs: number): void {
  if (wanted && msOf(wanted) <= nowMs) throw invalidField('expires_at', 'must be in the future');
}

export const hasExpired = (key: { expires_at: Date | null }, nowMs: number): boolean => msOf(key.expires_at) <= nowMs;

/** A key that expires could otherwise live on in one that it makes. */
export function expiryOfNew(wanted: Wanted, makers: Date | null, nowMs: number): Wanted {
  if (wanted === undefined) return makers?.toISOString();
  assertAhead(wanted, nowMs);
  if (msOf(wanted) > msOf(makers))
    throw invalidField('expires_at', `cannot be later than that of the key that makes it, ${makers?.toISOString()}`);
  return wanted;
}

/** The new expiry, if there is one. */
export function broughtForward(wanted: Wanted, stored: Date | null, nowMs: number): Date | undefined {
  if (wanted === undefined || msOf(wanted) === msOf(stored)) return undefined;
  if (msOf(wanted) > msOf(stored)) throw invalidField('expires_at', 'can only be brought forward; create another key');
  assertAhead(wanted, nowMs);
  return new Date(msOf(wanted));
}
