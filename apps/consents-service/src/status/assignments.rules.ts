import { type Assignment, consentAssignments } from '@assent/choices';
import { keyedAssignments } from '@assent/choices';
import type { ConsentEvent } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';

/** The scope of what holds under every regulation, such as metadata and country. */
export const PROFILE = '';

export function profileAssignments(profile: JsonRecord): Assignment[] {
  const assignments: Assignment[] = [];
  for (const [name, value] of Object.entries(profile)) {
    if (name === 'metadata')
      for (const keyed of keyedAssignments([PROFILE, name], value as JsonRecord)) assignments.push(keyed);
    else if (value !== undefined) assignments.push([[PROFILE, name], value]);
  }
  return assignments;
}

/** Everything that an event sets once it is confirmed. */
export function eventAssignments({ regulation, consents, user }: ConsentEvent): Assignment[] {
  const { organization_user_id_type, metadata, country, last_seen_country, email, phone } = user;
  const profile = { organization_user_id_type, metadata, country, last_seen_country, email, phone };
  return consentAssignments(regulation, consents).concat(profileAssignments(profile));
}
