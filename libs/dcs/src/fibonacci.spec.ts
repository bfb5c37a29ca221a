import { BitReader } from './bit-reader';
import { BitWriter } from './bit-writer';
import { fibonacciBits, readFibonacci, writeFibonacci } from './fibonacci';

it.each([
  [1, '11'],
  [2, '011'],
  [4, '1011'],
  [100, '00101000011'],
  [46_368, `${'0'.repeat(22)}11`],
])('writes %i as %s', (value, codeword) => {
  const writer = new BitWriter(24);
  writeFibonacci(writer, value);
  expect(writer.position).toBe(codeword.length);
  expect(new BitReader(writer.finish()).read(codeword.length)).toBe(parseInt(codeword, 2));
});

it('reads back every number from 1 to 65,535, written end to end', () => {
  const values = Array.from({ length: 65_535 }, (_, i) => i + 1);
  const writer = new BitWriter(values.reduce((bits, value) => bits + fibonacciBits(value), 0));
  for (const value of values) writeFibonacci(writer, value);
  const reader = new BitReader(writer.finish());
  expect(values.filter((value) => readFibonacci(reader) !== value)).toEqual([]);
});
