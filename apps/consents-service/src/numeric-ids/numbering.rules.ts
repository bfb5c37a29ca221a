import type { NumberRequest, NumberedKind } from '@assent/contracts';
import { MAX_NUMERIC_ID } from '@assent/dcs';
import { AssentError } from '@assent/errors';

export interface Numbering {
  kind: NumberedKind;
  /** The numbers of those requested IDs that have one. */
  known: ReadonlyMap<string, number>;
  /** Every number in use. */
  taken: Iterable<number>;
}

/**
 * Counts on from the highest number. A gap in an import may be a retired vendor whom old cookies still name, so gaps
 * are filled only when nothing else is left.
 */
function* freeNumbers(taken: ReadonlySet<number>): Generator<number, undefined> {
  let highest = 0;
  for (const number of taken) highest = Math.max(highest, number);
  for (let number = highest + 1; number <= MAX_NUMERIC_ID; number++) yield number;
  for (let number = 1; number < highest; number++) if (!taken.has(number)) yield number;
}

const conflict = (message: string): AssentError => new AssentError('Conflict', message);

/** The numbers to add so that every request is met. Throws if one would change, be shared, or cannot be found. */
export function planNumbers(requests: NumberRequest[], { kind, known, taken }: Numbering): Map<string, number> {
  const added = new Map<string, number>();
  const used = new Set(taken);

  for (const { id, numericId } of requests) {
    const current = known.get(id) ?? added.get(id);
    if (numericId === undefined || numericId === current) continue;
    if (current !== undefined)
      throw conflict(`The ${kind} "${id}" has the numeric ID ${current}, which cannot change.`);
    if (used.has(numericId)) throw conflict(`The numeric ID ${numericId}, wanted for "${id}", is another ${kind}'s.`);
    added.set(id, numericId);
    used.add(numericId);
  }

  const free = freeNumbers(used);
  for (const { id } of requests) {
    if (known.has(id) || added.has(id)) continue;
    const { value } = free.next();
    if (value === undefined) {
      throw conflict(`The 65,535 numeric IDs for ${kind}s have run out: none is left for "${id}".`);
    }
    added.set(id, value);
  }
  return added;
}
