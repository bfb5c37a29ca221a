import { type Choice, type ChoiceMap, keyOf } from '../device/choices.rules';
import { CLOCK_TOLERANCE_MS, type Dating } from '../device/clock.rules';

/** A measured time includes the request's transit, so two measurements of one choice differ by up to this much. */
const TRANSIT_MS = 2000;

/** A choice is never stored as later than its receipt, so a clock that is a little fast dates it up to this much later. */
const SAME_ACT_MS = 5000;

export interface StoredChoice {
  /** `null` if it was cleared. */
  enabled: boolean | null;
  atMs: number;
}

/**
 * The choices that a device keeps although the stored status says otherwise, because they may still be on their way.
 *
 * A device has one date, that of its latest choice. For each of its other choices, that date says only "not after".
 * So a refusal may have it unless it plainly belongs to another choice, and a grant that would undo a withdrawal may
 * have it only if it can belong to no other.
 */
export function newerChoices(
  device: ChoiceMap,
  { atMs, basis }: Dating,
  stored: ReadonlyMap<string, StoredChoice>,
  updatedMs: number,
): Choice[] {
  // A device whose clock runs far ahead would otherwise never hear of an opt-out.
  if (basis === 'impossible' || basis === 'undated') return [];

  const errorMs = basis === 'measured' ? TRANSIT_MS : 0;
  const own: Choice[] = [];
  let lastSharedMs = -Infinity;
  let datedActMs = -Infinity;
  for (const [key, choice] of device) {
    const known = stored.get(key);
    if (known?.enabled !== choice.enabled) {
      own.push(choice);
      continue;
    }
    lastSharedMs = Math.max(lastSharedMs, known.atMs);
    const isDatedAct = known.atMs <= atMs + errorMs && known.atMs >= atMs - SAME_ACT_MS;
    if (isDatedAct) datedActMs = Math.max(datedActMs, known.atMs);
  }

  const earliestMs = atMs - errorMs;
  const certainMs = atMs - (basis === 'measured' ? TRANSIT_MS : CLOCK_TOLERANCE_MS);
  return own.filter((choice) => {
    const known = stored.get(keyOf(choice));
    // The event of a grant that is not stored may have been deleted.
    if (!known) return !choice.enabled || earliestMs > updatedMs;
    if (!choice.enabled) return earliestMs > known.atMs && datedActMs <= known.atMs;
    return own.length === 1 && certainMs > Math.max(known.atMs, lastSharedMs);
  });
}
