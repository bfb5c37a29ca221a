import type { UserSelector } from '@assent/contracts';
import { Channel, Consents, PreferenceValue, Profile, Purpose, Vendors } from '@assent/event-schema';
import {
  type JsonRecord,
  type ShapeClass,
  assertStorable,
  definitionOf,
  isRecord,
  parse,
  readTimestamp,
} from '@assent/validation';
import type { ImportedEvent } from '../../transfer/import-writes';
import { EventReader } from '../events/read-event';

const idIn = (value: unknown): string | undefined =>
  typeof value === 'number' ? String(value) : typeof value === 'string' && value ? value : undefined;

export function idsOf(user: JsonRecord): UserSelector {
  return { id: idIn(user.id), organizationUserId: idIn(user.organization_user_id) };
}

/** Several records at Didomi may share an organization user ID. Here they are one user. */
export function selectorOf(user: JsonRecord): UserSelector {
  const { id, organizationUserId } = idsOf(user);
  return organizationUserId === undefined ? { id } : { organizationUserId };
}

export const nameOfUser = (user: JsonRecord): string => `user ${JSON.stringify(Object.values(selectorOf(user))[0])}`;

/** ISO 8601, or Unix time in seconds or milliseconds: the export's form is not public. */
export function timeIn(value: unknown): string | undefined {
  if (typeof value !== 'number' || !(value > 0 && value < 1e14)) return readTimestamp(value);
  return new Date(value < 1e11 ? value * 1000 : value).toISOString();
}

/** Leaves out the fields that a shape does not have. */
export function knownFields(shape: ShapeClass, given: JsonRecord, onLoss?: () => void): JsonRecord {
  const { fields } = definitionOf(shape);
  const isEmpty = (value: unknown): boolean => !value || (typeof value === 'object' && Object.keys(value).length === 0);
  if (Object.entries(given).some(([name, value]) => !fields.has(name) && !isEmpty(value))) onLoss?.();
  return Object.fromEntries(Object.entries(given).filter(([name]) => fields.has(name)));
}

/** Without what Assent has no place for, such as `propagation`. What is malformed stays, for the parser to name. */
function supportedConsents(given: JsonRecord, onLoss: () => void): JsonRecord {
  const known = (shape: ShapeClass, value: unknown): unknown =>
    isRecord(value) ? knownFields(shape, value, onLoss) : value;
  const each = (list: unknown, map: (item: unknown) => unknown): unknown =>
    Array.isArray(list) ? list.map(map) : list;
  const purposeOf = (item: unknown): unknown => {
    const purpose = known(Purpose, item);
    if (!isRecord(purpose)) return purpose;
    const values = isRecord(purpose.values)
      ? Object.fromEntries(Object.entries(purpose.values).map(([id, value]) => [id, known(PreferenceValue, value)]))
      : purpose.values;
    // Where the source does not say what the person read, today's wording must not be claimed.
    return { ...purpose, values, version: purpose.version ?? null };
  };
  return {
    ...knownFields(Consents, given, onLoss),
    purposes: each(given.purposes, purposeOf),
    channels: each(given.channels, (item) => known(Channel, item)),
    vendors: known(Vendors, given.vendors),
  };
}

export interface Translated extends ImportedEvent {
  /** Some of its consents have no effect here. The event keeps the original as `didomi_consents`. */
  isPartial: boolean;
}

/** One of a user's events, as Assent takes it. */
export function translateEvent(given: JsonRecord, owner: JsonRecord): Translated {
  assertStorable(given);
  let isPartial = false;
  const { organization_id, organization_user_id, user_id, proofs, consents, user, ...event } = given;
  const supported = isRecord(consents) ? supportedConsents(consents, () => (isPartial = true)) : consents;
  const { id, organizationUserId } = idsOf(owner);
  const { consents: _status, ...profile } = isRecord(user) ? user : ({} as JsonRecord);
  const [created_at = event.created_at, updated_at] = [timeIn(event.created_at), timeIn(event.updated_at)];
  // An event that was dated in the future has counted from its receipt.
  const isAhead = !event.confirmed_at && updated_at && typeof created_at === 'string' && updated_at < created_at;

  const { event: read, history } = new EventReader().read({
    ...event,
    created_at,
    updated_at,
    effective_at: isAhead ? updated_at : undefined,
    user: { ...profile, id, organization_user_id: organizationUserId },
    consents: supported,
    ...(isPartial ? { didomi_consents: consents } : {}),
  });
  return { event: read, history, isPartial };
}

export function profileOf(user: JsonRecord): JsonRecord {
  const profile = knownFields(Profile, user);
  assertStorable(profile);
  return { ...parse(Profile, profile) };
}
