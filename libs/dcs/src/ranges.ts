// One or two lists of runs, each tagged with a status. When one of them lists the IDs with no choice,
// the status that is not listed is implied for whatever remains between the other list's ends.
import type { BitReader } from './bit-reader';
import type { BitWriter } from './bit-writer';
import { fibonacciBits, readFibonacci, writeFibonacci } from './fibonacci';
import { MAX_NUMERIC_ID, NUMBER_BITS, RANGES_FIBONACCI } from './format';
import { expand, firstShared, gaps, inOrder, type Runs, type SectionRuns } from './runs';
import type { Choices } from './types';

const ENABLED = 0;
const DISABLED = 1;
const UNASSIGNED = 2;
const NO_CHOICE = 3;
const TAG_BITS = 2;

export interface RangeLists {
  /** Two tags, equal when there is one list. */
  code: number;
  lists: Runs[];
}

function tagged(firstTag: number, secondTag: number, lists: Runs[]): RangeLists {
  return { code: (firstTag << TAG_BITS) | secondTag, lists };
}

export function chooseLists({ enabled, disabled, lowest, highest }: SectionRuns): RangeLists {
  if (!disabled.length) return tagged(ENABLED, ENABLED, [enabled]);
  if (!enabled.length) return tagged(DISABLED, DISABLED, [disabled]);

  const [tag, outer, inner] = enabled[0] === lowest ? [ENABLED, enabled, disabled] : [DISABLED, disabled, enabled];
  if (outer[outer.length - 1] === highest) {
    const noChoice = gaps(enabled, disabled, lowest, highest);
    // Didomi's encoder comes here with no gaps too. An empty list implies nothing, so it loses the inner choices.
    if (noChoice.length && noChoice.length <= inner.length) return tagged(tag, NO_CHOICE, [outer, noChoice]);
  }
  return tagged(ENABLED, DISABLED, [enabled, disabled]);
}

export function rangesBits({ lists }: RangeLists, selector: number): number {
  let bits = 2 * TAG_BITS;
  for (const runs of lists) {
    bits += NUMBER_BITS;
    for (let i = 0; i < runs.length; i += 2) {
      const first = runs[i]!;
      const length = runs[i + 1]! - first + 1;
      if (selector === RANGES_FIBONACCI) bits += fibonacciBits(first) + fibonacciBits(length);
      else bits += 1 + (length === 1 ? NUMBER_BITS : 2 * NUMBER_BITS);
    }
  }
  return bits;
}

export function writeRanges(writer: BitWriter, { code, lists }: RangeLists, selector: number): void {
  writer.write(code, 2 * TAG_BITS);
  for (const runs of lists) {
    writer.write(runs.length / 2, NUMBER_BITS);
    for (let i = 0; i < runs.length; i += 2) {
      const first = runs[i]!;
      const last = runs[i + 1]!;
      if (selector === RANGES_FIBONACCI) {
        writeFibonacci(writer, first);
        writeFibonacci(writer, last - first + 1);
      } else {
        writer.write(first === last ? 1 : 0, 1);
        writer.write(first, NUMBER_BITS);
        if (first !== last) writer.write(last, NUMBER_BITS);
      }
    }
  }
}

function readRuns(reader: BitReader, selector: number): Runs {
  const runs: Runs = [];
  for (let left = reader.read(NUMBER_BITS); left > 0; left--) {
    let first: number;
    let last: number;
    if (selector === RANGES_FIBONACCI) {
      first = readFibonacci(reader);
      last = first + readFibonacci(reader) - 1;
    } else {
      const single = reader.read(1);
      first = reader.read(NUMBER_BITS);
      last = single ? first : reader.read(NUMBER_BITS);
    }
    if (first < 1 || last < first || last > MAX_NUMERIC_ID) reader.fail('out-of-range', 'Invalid ID');
    runs.push(first, last);
  }
  return runs;
}

/** Runs are merged before they are expanded, so no string yields more than 65,535 IDs in a section. */
export function readRanges(reader: BitReader, selector: number): Choices {
  const firstTag = reader.read(TAG_BITS);
  const secondTag = reader.read(TAG_BITS);
  if (firstTag === UNASSIGNED || secondTag === UNASSIGNED) reader.fail('invalid-list-code', 'Invalid list code');

  const byTag: Runs[] = [[], [], [], []];
  byTag[firstTag] = readRuns(reader, selector);
  if (secondTag !== firstTag) byTag[secondTag] = readRuns(reader, selector);

  const listedTag = Math.min(firstTag, secondTag);
  const listed = byTag[listedTag]!;
  if (listedTag !== NO_CHOICE && listed.length && byTag[NO_CHOICE]!.length) {
    // The ends are taken as written, as Didomi does: sorting first could imply a consent that it does not see.
    const implied = gaps(inOrder(listed), inOrder(byTag[NO_CHOICE]!), listed[0]!, listed[listed.length - 1]!);
    byTag[listedTag === ENABLED ? DISABLED : ENABLED] = implied;
  }

  const enabled = inOrder(byTag[ENABLED]!);
  const disabled = inOrder(byTag[DISABLED]!);
  const shared = firstShared(enabled, disabled);
  if (shared) reader.fail('conflicting-choice', `ID ${shared} is both enabled and disabled`);
  return { enabled: expand(enabled), disabled: expand(disabled) };
}
