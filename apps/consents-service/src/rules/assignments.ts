import type { Channel, ConsentEvent, Consents, Purpose } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import type { Assignment, Path } from './ledger';

/** The scope of what holds under every regulation, such as metadata and country. */
export const PROFILE = '';

const PROFILE_FIELDS_OF_EVENTS = [
  'organization_user_id_type',
  'metadata',
  'country',
  'last_seen_country',
  'email',
  'phone',
] as const;

/** Each list with the legal basis that it is about, and what it says. */
export const VENDOR_LISTS = [
  ['enabled', 'enabled', true],
  ['disabled', 'enabled', false],
  ['enabled_li', 'enabled_li', true],
  ['disabled_li', 'enabled_li', false],
] as const;

function field(path: Path, value: unknown): Assignment[] {
  return value === undefined ? [] : [[path, value]];
}

/** An object that is merged by its top-level keys. */
function keyed(path: Path, object: JsonRecord | null | undefined): Assignment[] {
  if (!object) return field(path, object);
  return Object.entries(object).map(([key, value]) => [[...path, key], value]);
}

function itemAssignments(path: Path, item: Purpose): Assignment[] {
  const values = item.values && Object.entries(item.values).map(([id, preference]) => [id, preference?.value ?? null]);
  const assignments = [
    ...field([...path, 'enabled'], item.enabled),
    ...field([...path, 'enabled_li'], item.enabled_li),
    ...keyed([...path, 'metadata'], item.metadata),
    ...keyed([...path, 'values'], values && (Object.fromEntries(values) as JsonRecord)),
  ];
  // An item that is only named still appears in the status, with no choice made.
  return assignments.length > 0 ? assignments : [[path, true]];
}

export function consentAssignments(regulation: string, consents: Consents): Assignment[] {
  const items = (kind: string, list: (Purpose | Channel)[] = []): Assignment[] =>
    list.flatMap((item) => itemAssignments([regulation, kind, item.id], item));
  const vendors = VENDOR_LISTS.flatMap(([list, basis, value]) =>
    (consents.vendors?.[list] ?? []).map((id): Assignment => [[regulation, 'vendors', id, basis], value]),
  );
  return [
    ...items('purposes', consents.purposes),
    ...items('channels', consents.channels),
    ...vendors,
    ...field([regulation, 'tcfcs'], consents.tcfcs),
    ...field([regulation, 'gpp_string'], consents.gpp_string),
  ];
}

export function profileAssignments(profile: JsonRecord): Assignment[] {
  return Object.entries(profile).flatMap(([name, value]) =>
    name === 'metadata' ? keyed([PROFILE, name], value as JsonRecord | null) : field([PROFILE, name], value),
  );
}

/** Everything that an event sets once it is confirmed. */
export function eventAssignments({ regulation, consents, user }: ConsentEvent): Assignment[] {
  const profile: JsonRecord = {};
  for (const name of PROFILE_FIELDS_OF_EVENTS) if (user[name] !== undefined) profile[name] = user[name];
  return [...consentAssignments(regulation, consents), ...profileAssignments(profile)];
}
