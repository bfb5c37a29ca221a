import { CHOICE_GROUPS, type StoredChoices, type SyncAnswer } from '@assent/contracts';
import { type ChoiceMap, keyOf } from '../device/choices';
import type { Dating } from '../device/clock';

/** A measured time includes the request's transit, so two measurements of one choice differ by up to this much. */
const TRANSIT_MS = 2000;

function isNewer({ atMs, basis }: Dating, storedMs: number): boolean {
  // A device whose clock runs far ahead would otherwise never hear of an opt-out.
  if (basis === 'impossible' || basis === 'undated') return false;
  return atMs > storedMs + (basis === 'measured' ? TRANSIT_MS : 0);
}

/** The stored status goes to a device whose own differs, unless the device holds a choice that is newer. */
export function compare(
  device: ChoiceMap,
  dating: Dating,
  { choices, createdMs, updatedMs }: StoredChoices,
): SyncAnswer {
  if (updatedMs === null) return { synced: true };

  let stored = 0;
  let shared = 0;
  for (const group of CHOICE_GROUPS) {
    for (const enabled of [true, false]) {
      for (const id of choices[group][enabled ? 'enabled' : 'disabled']) {
        stored++;
        if (device.get(keyOf({ group, id }))?.enabled === enabled) shared++;
      }
    }
  }
  // A new device dates its empty status today. That is no newer choice.
  const hasOwnChoice = device.size > shared;
  if (hasOwnChoice ? isNewer(dating, updatedMs) : shared === stored) return { synced: true };

  const created = new Date(Math.min(createdMs, updatedMs)).toISOString();
  return { synced: false, user: { token: { created, updated: new Date(updatedMs).toISOString(), consents: choices } } };
}
