// A user's row holds a hash of each field of their profile that holds an address, together with that address. So a
// write need not know the organization's `address_field`, and a change of that setting needs no new index.
// The hashes are stored: never change them.
import { createHash } from 'node:crypto';
import { isAddress, unwrap } from '@assent/addresses';
import { type JsonRecord, isRecord } from '@assent/validation';
import { unpack } from '../packed-text/packed.rules';
import { foldId } from '../users/user-ids.rules';

const METADATA = 'metadata.';
/** As many as a JavaScript number holds. Among a million addresses, one search in 200 million finds a stranger too. */
const HASH_BYTES = 6;

function hashOf(organizationId: string, field: string, address: string): number {
  const text = JSON.stringify([organizationId, field, foldId(address)]);
  return createHash('sha256').update(text).digest().readUIntBE(0, HASH_BYTES);
}

/** `profileJson` is a status's, as it is packed. */
export function addressHashesIn(organizationId: string, profileJson: string): number[] {
  const json = unpack(profileJson);
  if (!json.includes('@')) return [];
  const { metadata, ...own } = JSON.parse(`{${json}}`) as JsonRecord;
  const keyed = Object.entries(isRecord(metadata) ? metadata : {}).map(
    ([key, value]) => [METADATA + key, value] as const,
  );
  return [...Object.entries(own), ...keyed].flatMap(([field, value]) => {
    const address = typeof value === 'string' && value.includes('@') && unwrap(value).text;
    return isAddress(address) ? hashOf(organizationId, field, address) : [];
  });
}

/** What finds an address in the organization's `address_field`, as `fieldOf` reads that, or in the profile's `email`. */
export function hashesToFind(organizationId: string, addressField: string, address: string): number[] {
  const fields = [addressField, 'email', ...(addressField.startsWith(METADATA) ? [] : [METADATA + addressField])];
  return fields.map((field) => hashOf(organizationId, field, address));
}
