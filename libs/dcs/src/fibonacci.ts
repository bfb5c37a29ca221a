// A codeword has one bit for each Fibonacci number, smallest first, and then a closing 1.
// A greedy sum never uses two neighbours, so the first `11` is always the end.
import type { BitReader } from './bit-reader';
import type { BitWriter } from './bit-writer';

const WEIGHTS = [
  1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610, 987, 1597, 2584, 4181, 6765, 10946, 17711, 28657, 46368, 75025,
];
const LONGEST_BITS = 24;

/** The length of the codeword of a number from 1 to 65,535. */
export function fibonacciBits(value: number): number {
  // Doubling passes about 1.44 weights, so the binary length gives a start at most three steps short.
  let weights = ((31 - Math.clz32(value)) * 11) >> 3;
  while (WEIGHTS[weights]! <= value) weights++;
  return weights + 1;
}

export function writeFibonacci(writer: BitWriter, value: number): void {
  const bits = fibonacciBits(value);
  let codeword = 1;
  for (let index = bits - 2, rest = value; rest > 0; index--) {
    if (WEIGHTS[index]! > rest) continue;
    rest -= WEIGHTS[index]!;
    codeword |= 1 << (bits - 1 - index);
  }
  writer.write(codeword, bits);
}

/** What each byte value adds to a number when it is the first, second or third byte of the codeword. */
const SUM_BY_BYTE = /* @__PURE__ */ Int32Array.from({ length: 3 * 256 }, (_, entry) => {
  let sum = 0;
  for (let bit = 0; bit < 8; bit++) if (entry & (128 >> bit)) sum += WEIGHTS[(entry >> 8) * 8 + bit]!;
  return sum;
});

export function readFibonacci(reader: BitReader): number {
  const ahead = reader.peek();
  const bits = Math.clz32(ahead & (ahead << 1)) + 2;
  reader.skip(Math.min(bits, LONGEST_BITS));
  if (bits > LONGEST_BITS) reader.fail('out-of-range', 'Invalid ID');

  const used = ahead & (-1 << (33 - bits));
  return SUM_BY_BYTE[used >>> 24]! + SUM_BY_BYTE[256 + ((used >> 16) & 255)]! + SUM_BY_BYTE[512 + ((used >> 8) & 255)]!;
}
