import { bitFieldBits, writeBitField } from './bit-field';
import type { BitWriter } from './bit-writer';
import { DCSError } from './error';
import { BIT_FIELD, SELECTOR_BITS } from './format';
import { requireArray, requireNumber, requireObject } from './input';
import { chooseLists, rangesBits, writeRanges, type RangeLists } from './ranges';
import { appendRun, firstShared, inOrder, type Runs, type SectionRuns } from './runs';
import type { SectionKey } from './types';

/** A section that has been checked and measured, so that only its shortest encoding is ever written. */
export interface SectionPlan {
  selector: number;
  bits: number;
  runs: SectionRuns;
  ranges: RangeLists;
}

function toRuns(ids: unknown, key: SectionKey): Runs {
  const runs: Runs = [];
  for (const value of requireArray(ids, key)) {
    const id = requireNumber(value, 1, key);
    appendRun(runs, id, id);
  }
  return inOrder(runs);
}

function toSectionRuns(value: unknown, key: SectionKey): SectionRuns {
  const choices = requireObject(value, key);
  const enabled = toRuns(choices.enabled, key);
  const disabled = toRuns(choices.disabled, key);
  const shared = firstShared(enabled, disabled);
  if (shared) throw new DCSError('conflicting-choice', `ID ${shared} is both enabled and disabled`, key);

  const highest = Math.max(enabled.at(-1) ?? 0, disabled.at(-1) ?? 0);
  const lowest = Math.min(enabled[0] ?? highest, disabled[0] ?? highest);
  return { enabled, disabled, lowest, highest };
}

/** Picks the shortest of the allowed encodings, and the earliest of them on a tie. */
export function planSection(choices: unknown, key: SectionKey, selectors: readonly number[]): SectionPlan {
  const runs = toSectionRuns(choices, key);
  const ranges = chooseLists(runs);
  let shortest = BIT_FIELD;
  let fewestBits = Infinity;
  for (const selector of selectors) {
    const bits = selector === BIT_FIELD ? bitFieldBits(runs) : rangesBits(ranges, selector);
    if (bits >= fewestBits) continue;
    shortest = selector;
    fewestBits = bits;
  }
  return { selector: shortest, bits: SELECTOR_BITS + fewestBits, runs, ranges };
}

export function writeSection(writer: BitWriter, { selector, runs, ranges }: SectionPlan): void {
  writer.write(selector, SELECTOR_BITS);
  if (selector === BIT_FIELD) writeBitField(writer, runs);
  else writeRanges(writer, ranges, selector);
}
