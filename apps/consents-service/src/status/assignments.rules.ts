import type { Channel, ConsentEvent, Consents, Purpose } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import type { Assignment, Path } from './ledger.rules';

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

/* Every write comes through here, so these add to one list: `flatMap` and spreads would cost several times as much. */

function addField(to: Assignment[], path: Path, value: unknown): void {
  if (value !== undefined) to.push([path, value]);
}

/** An object that is merged by its top-level keys. */
function addKeyed(to: Assignment[], path: Path, object: JsonRecord | null): void {
  if (!object) return addField(to, path, object);
  for (const key of Object.keys(object)) to.push([[...path, key], object[key]]);
}

function addItem(to: Assignment[], regulation: string, kind: string, item: Purpose | Channel): void {
  const { id, enabled, enabled_li, metadata, values } = item as Purpose;
  const countBefore = to.length;
  addField(to, [regulation, kind, id, 'enabled'], enabled);
  addField(to, [regulation, kind, id, 'enabled_li'], enabled_li);
  if (metadata !== undefined) addKeyed(to, [regulation, kind, id, 'metadata'], metadata);
  if (values !== undefined) {
    const chosen = values && Object.entries(values).map(([key, preference]) => [key, preference?.value ?? null]);
    addKeyed(to, [regulation, kind, id, 'values'], chosen && (Object.fromEntries(chosen) as JsonRecord));
  }
  // An item that is only named still appears in the status, with no choice made.
  if (to.length === countBefore) to.push([[regulation, kind, id], true]);
}

function addProfileField(to: Assignment[], name: string, value: unknown): void {
  if (value === undefined) return;
  if (name === 'metadata') addKeyed(to, [PROFILE, name], value as JsonRecord | null);
  else to.push([[PROFILE, name], value]);
}

export function consentAssignments(regulation: string, consents: Consents): Assignment[] {
  const assignments: Assignment[] = [];
  for (const purpose of consents.purposes ?? []) addItem(assignments, regulation, 'purposes', purpose);
  for (const channel of consents.channels ?? []) addItem(assignments, regulation, 'channels', channel);
  if (consents.vendors) {
    for (const [list, basis, value] of VENDOR_LISTS)
      for (const id of consents.vendors[list] ?? []) assignments.push([[regulation, 'vendors', id, basis], value]);
  }
  addField(assignments, [regulation, 'tcfcs'], consents.tcfcs);
  addField(assignments, [regulation, 'gpp_string'], consents.gpp_string);
  return assignments;
}

export function profileAssignments(profile: JsonRecord): Assignment[] {
  const assignments: Assignment[] = [];
  for (const name of Object.keys(profile)) addProfileField(assignments, name, profile[name]);
  return assignments;
}

/** Everything that an event sets once it is confirmed. */
export function eventAssignments({ regulation, consents, user }: ConsentEvent): Assignment[] {
  const assignments = consentAssignments(regulation, consents);
  for (const name of PROFILE_FIELDS_OF_EVENTS) addProfileField(assignments, name, user[name]);
  return assignments;
}
