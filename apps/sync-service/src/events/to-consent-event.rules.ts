import { createHash } from 'node:crypto';
import { type Assignment, consentsOf } from '@assent/choices';
import type { Consents, EventInput } from '@assent/event-schema';
import type { Choice, ChoiceMap } from '../device/choices.rules';
import type { DeviceEvent } from './read-event.rules';

/** What is to be stored of a device's event, and under which time. */
export interface Ruling {
  atMs: number;
  choices: Choice[];
  /** Kept in the event's metadata, where they change nothing. */
  overruled: Choice[];
  /** At a login where the refusal wins: the account said otherwise. */
  conflict?: boolean;
}

const canonical = (choices: ChoiceMap): string[] =>
  [...choices].map(([key, { enabled }]) => `${key} ${enabled}`).sort();

/**
 * The same for every sending of one event, and beyond the reach of any other user. Without an ID or a date, a repeat
 * cannot be told from the same choice made again, and losing that would be worse than storing it twice.
 */
export function eventIdOf({ type, id, madeAtMs, sender, current, previous }: DeviceEvent): string | undefined {
  if (id === undefined && madeAtMs === undefined) return undefined;
  const { organizationUserId, deviceId, regulation } = sender;
  const identity = [
    type,
    id ?? madeAtMs,
    organizationUserId,
    deviceId,
    regulation,
    canonical(current),
    canonical(previous),
  ];
  return `device-${createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 32)}`;
}

function consentsWith(choices: Choice[]): Consents {
  const assignmentOf = ({ group, id, enabled }: Choice): Assignment => [
    ['', group.startsWith('purposes') ? 'purposes' : 'vendors', id, group.endsWith('_li') ? 'enabled_li' : 'enabled'],
    enabled,
  ];
  return consentsOf(choices.map(assignmentOf));
}

export function toConsentEvent(event: DeviceEvent, { atMs, choices, overruled }: Ruling): EventInput {
  const { type, sender, action, country, tcfcs, source, wording } = event;
  const consents = consentsWith(choices);
  if (wording) consents.purposes = consents.purposes?.map((purpose) => ({ ...purpose, ...wording.get(purpose.id) }));
  return {
    id: eventIdOf(event),
    created_at: new Date(atMs).toISOString(),
    regulation: sender.regulation,
    user: { id: sender.deviceId, organization_user_id: sender.organizationUserId, last_seen_country: country },
    consents: { ...consents, tcfcs },
    metadata: { type, action, overruled: overruled.length > 0 ? consentsWith(overruled) : undefined },
    source: { ...source, device_id: sender.deviceId },
  };
}
