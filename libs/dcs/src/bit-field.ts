// Two bits for every ID of a span: `10` enabled, `01` disabled, `00` no choice.
import type { BitReader } from './bit-reader';
import type { BitWriter } from './bit-writer';
import { MAX_NUMERIC_ID, NUMBER_BITS } from './format';
import type { Runs, SectionRuns } from './runs';
import type { Choices } from './types';

/** Didomi names the first ID from 8 up. Starting at 1 would still be two bits shorter there, but would not match. */
const LOWEST_NAMED_START = 8;
const CELLS_PER_READ = 12;
const LOW_BITS = 0x555555;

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

/** Copying out of a list that has already grown is much faster than growing a new one for each section. */
const found: number[] = [];

/** The IDs whose cell has only its high bit set, or with `low`, only its low bit. So `11` counts as no choice. */
function idsMarked(reader: BitReader, start: number, first: number, count: number, low: boolean): number[] {
  let length = 0;
  for (let cell = 0; cell < count; cell += CELLS_PER_READ) {
    const bits = 2 * Math.min(CELLS_PER_READ, count - cell);
    const cells = reader.peek(start + 2 * cell) >>> (32 - bits);
    let marks = (low ? cells & ~(cells >> 1) : (cells >> 1) & ~cells) & LOW_BITS;
    const lastId = first + cell + (bits >> 1) - 1;
    while (marks) {
      const bit = 31 - Math.clz32(marks);
      found[length++] = lastId - (bit >> 1);
      marks ^= 1 << bit;
    }
  }
  if (!length) return [];
  if (found[0] === 0 || found[length - 1]! > MAX_NUMERIC_ID) reader.fail('out-of-range', 'Invalid ID');
  return found.slice(0, length);
}

export function readBitField(reader: BitReader): Choices {
  const first = reader.read(1) ? 1 : reader.read(NUMBER_BITS);
  const count = reader.read(NUMBER_BITS);
  const start = reader.position;
  reader.skip(2 * count);
  return {
    enabled: idsMarked(reader, start, first, count, false),
    disabled: idsMarked(reader, start, first, count, true),
  };
}
