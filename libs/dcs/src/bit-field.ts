// Two bits for every ID of a span: `10` enabled, `01` disabled, `00` no choice.
import type { BitReader } from './bit-reader';
import type { BitWriter } from './bit-writer';
import { MAX_NUMERIC_ID, NUMBER_BITS } from './format';
import type { Runs, SectionRuns } from './runs';
import type { Choices } from './types';

/** Didomi names the first ID from 8 up. Starting at 1 would still be two bits shorter there, but would not match. */
const LOWEST_NAMED_START = 8;
const CELLS_PER_READ = 12;
const LOW_BITS = 0x55555555;

function firstId({ lowest }: SectionRuns): number {
  return lowest < LOWEST_NAMED_START ? 1 : lowest;
}

export function bitFieldBits(section: SectionRuns): number {
  const first = firstId(section);
  return 1 + (first === 1 ? 0 : NUMBER_BITS) + NUMBER_BITS + 2 * (section.highest - first + 1);
}

export function writeBitField(writer: BitWriter, section: SectionRuns): void {
  const first = firstId(section);
  const count = section.highest - first + 1;
  writer.write(first === 1 ? 1 : 0, 1);
  if (first !== 1) writer.write(first, NUMBER_BITS);
  writer.write(count, NUMBER_BITS);

  const origin = writer.position - 2 * first;
  markCells(writer, section.enabled, origin);
  markCells(writer, section.disabled, origin + 1);
  writer.position += 2 * count;
}

function markCells(writer: BitWriter, runs: Runs, origin: number): void {
  for (let i = 0; i < runs.length; i += 2) {
    for (let id = runs[i]!; id <= runs[i + 1]!; id++) writer.set(origin + 2 * id);
  }
}

// Copying out of a list that has already grown is much faster than growing a new one for each section.
const enabledIds: number[] = [];
const disabledIds: number[] = [];

/** Stores the ID of each cell whose low bit is set in `marks`, and returns the list's new length. */
function collect(ids: number[], length: number, marks: number, base: number): number {
  while (marks) {
    const bit = Math.clz32(marks);
    ids[length++] = base + (bit >> 1);
    marks ^= 0x40000000 >> (bit - 1);
  }
  return length;
}

function copyOut(reader: BitReader, ids: number[], length: number): number[] {
  if (!length) return [];
  if (ids[0] === 0 || ids[length - 1]! > MAX_NUMERIC_ID) reader.fail('out-of-range', 'Invalid ID');
  return ids.slice(0, length);
}

export function readBitField(reader: BitReader): Choices {
  const first = reader.read(1) ? 1 : reader.read(NUMBER_BITS);
  const end = first + reader.read(NUMBER_BITS);
  let enabled = 0;
  let disabled = 0;
  for (let id = first; id < end; id += CELLS_PER_READ) {
    const bits = 2 * Math.min(CELLS_PER_READ, end - id);
    const cells = reader.read(bits) << (32 - bits);
    // Only cells whose two bits differ are marked, so `11` counts as no choice.
    const chosen = (cells ^ (cells >> 1)) & LOW_BITS;
    enabled = collect(enabledIds, enabled, chosen & ~cells, id);
    disabled = collect(disabledIds, disabled, chosen & cells, id);
  }
  return { enabled: copyOut(reader, enabledIds, enabled), disabled: copyOut(reader, disabledIds, disabled) };
}
