import { CHOICE_GROUPS, type DeviceChoices, type StoredChoices, type SyncAnswer, noChoices } from '@assent/contracts';
import { type Choice, type ChoiceMap, keyOf } from '../device/choices.rules';
import type { Dating } from '../device/clock.rules';
import { type StoredChoice, newerChoices } from './newer-choices.rules';

function storedByKey(status: StoredChoices, updatedMs: number): Map<string, Choice & StoredChoice> {
  const stored = new Map<string, Choice & StoredChoice>();
  for (const group of CHOICE_GROUPS) {
    for (const list of ['enabled', 'disabled'] as const) {
      status.choices[group][list].forEach((id, index) => {
        // During an upgrade, an older consents service gives only the latest time.
        const atMs = status.timesMs?.[group][list][index] ?? updatedMs;
        stored.set(keyOf({ group, id }), { group, id, enabled: list === 'enabled', atMs });
      });
    }
  }
  return stored;
}

/** An older consents service does not say what was cleared, so any grant that it lacks may have been. */
function possiblyCleared(device: ChoiceMap, stored: ChoiceMap, atMs: number): Required<StoredChoices>['cleared'] {
  const lacking = [...device.values()].filter((choice) => choice.enabled && !stored.has(keyOf(choice)));
  return lacking.map(({ group, id }) => [group, id, atMs]);
}

function listsOf(choices: Iterable<Choice>): DeviceChoices {
  const lists = noChoices();
  for (const { group, id, enabled } of choices) lists[group][enabled ? 'enabled' : 'disabled'].push(id);
  return lists;
}

function holdsExactly(device: ChoiceMap, lists: DeviceChoices): boolean {
  let count = 0;
  for (const group of CHOICE_GROUPS) {
    for (const enabled of [true, false]) {
      const ids = lists[group][enabled ? 'enabled' : 'disabled'];
      if (ids.some((id) => device.get(keyOf({ group, id }))?.enabled !== enabled)) return false;
      count += ids.length;
    }
  }
  return count === device.size;
}

/** A device should hold the stored status, and over it those of its own choices that are newer. */
export function compare(device: ChoiceMap, dating: Dating, status: StoredChoices): SyncAnswer {
  const { createdMs, updatedMs, cleared } = status;
  if (updatedMs === null || holdsExactly(device, status.choices)) return { synced: true };

  const stored = storedByKey(status, updatedMs);
  const history = new Map<string, StoredChoice>(stored);
  for (const [group, id, atMs] of cleared ?? possiblyCleared(device, stored, updatedMs))
    history.set(keyOf({ group, id }), { enabled: null, atMs });
  const kept = newerChoices(device, dating, history, updatedMs);
  const wanted = new Map<string, Choice>(stored);
  for (const choice of kept) wanted.set(keyOf(choice), choice);
  const consents = listsOf(wanted.values());
  if (holdsExactly(device, consents)) return { synced: true };

  // What the device keeps is weighed by this date at its next sync, so the date must stay its own.
  const dateMs = kept.length > 0 ? dating.atMs : updatedMs;
  const [created, updated] = [new Date(Math.min(createdMs, dateMs)).toISOString(), new Date(dateMs).toISOString()];
  return { synced: false, user: { token: { created, updated, consents } } };
}

/** The stored grants that have lapsed by the catalogue, or that are too old for the device's site. */
export function expiredGrants({ choices, timesMs, lapsed = [] }: StoredChoices, beforeMs = 0): SyncAnswer['expired'] {
  if (lapsed.length === 0 && beforeMs <= 0) return undefined;
  const tooOld = (group: 'purposes' | 'vendors'): string[] =>
    choices[group].enabled.filter((_id, index) => (timesMs?.[group].enabled[index] ?? Infinity) < beforeMs);
  const [purposes, vendors] = [[...new Set([...lapsed, ...tooOld('purposes')])], tooOld('vendors')];
  return purposes.length + vendors.length > 0 ? { purposes, vendors } : undefined;
}
