import { createHash } from 'node:crypto';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/**
 * A consent string has room for a UUID only. Any other ID gives a version 8 UUID, the same one every time. Partners
 * may have stored these: never change how they are derived.
 */
export function userUuid(organizationId: string, userId: string): string {
  if (UUID.test(userId)) return userId.toLowerCase();
  const hex = createHash('sha256').update(`${organizationId}\0${userId}`).digest('hex');
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-8$3-8$4-$5');
}
