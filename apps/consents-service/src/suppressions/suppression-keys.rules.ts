// The forms in which the do-not-contact list holds an address. They are stored: never change them.
import { createHmac } from 'node:crypto';
import { domainToASCII } from 'node:url';
import { unwrap } from '@assent/addresses';
import { foldUserId } from '@assent/event-schema';

const ASCII = /^[!-~]*$/;

/** The same for every spelling of an address, or of a whole `@domain`. */
export function plainKeyOf(address: string): string {
  const { text } = unwrap(address);
  if (ASCII.test(text)) return text.toLowerCase();
  const folded = foldUserId(text);
  const domainAt = folded.lastIndexOf('@') + 1;
  return folded.slice(0, domainAt) + (domainToASCII(folded.slice(domainAt)) || folded.slice(domainAt));
}

export function hashedKeyOf(address: string, hashKey: Buffer): string {
  return createHmac('sha256', hashKey).update(plainKeyOf(address)).digest('base64url');
}

export const addressIn = (key: string): string | null => (key.includes('@') ? key : null);

/** The keys of the entries that are about this very address. Without a `hashKey`, the list holds no hash. */
export function ownKeysOf(address: string, hashKey?: Buffer): string[] {
  return hashKey ? [plainKeyOf(address), hashedKeyOf(address, hashKey)] : [plainKeyOf(address)];
}

/** Those, and its domain's. */
export function keysAgainst(address: string, hashKey?: Buffer): string[] {
  const keys = ownKeysOf(address, hashKey);
  const [plain = ''] = keys;
  return plain.indexOf('@') > 0 ? [...keys, plain.slice(plain.lastIndexOf('@'))] : keys;
}
