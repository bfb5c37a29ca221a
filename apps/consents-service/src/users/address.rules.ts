import { isAddress, unwrap } from '@assent/addresses';
import { type JsonRecord, isRecord } from '@assent/validation';
import { unpack } from '../packed-text/packed.rules';
import type { Status } from '../status/status.rules';

export const DEFAULT_ADDRESS_FIELD = 'metadata.email';
const METADATA = 'metadata.';

export const profileIn = (status: Status): JsonRecord => JSON.parse(`{${unpack(status.profileJson)}}`) as JsonRecord;

const own = (record: unknown, key: string): unknown =>
  isRecord(record) && Object.hasOwn(record, key) ? record[key] : undefined;

/** `metadata.plan` is that key. A bare name is the profile's own field, or else the key of that name. */
export function fieldOf(profile: object, field: string): unknown {
  const metadata = own(profile, 'metadata');
  if (field.startsWith(METADATA)) return own(metadata, field.slice(METADATA.length));
  return own(profile, field) ?? own(metadata, field);
}

/** Where mail for a user goes: to what their organization's `address_field` holds, or else to their ID. */
export function addressOf(
  organizationUserId: string | null | undefined,
  profile: object,
  field: string,
): string | undefined {
  const value = fieldOf(profile, field);
  return [typeof value === 'string' && unwrap(value).text, organizationUserId?.trim()].find(isAddress);
}
