import { MAX_SHOWN_BITS, fieldsOf } from './fields';

const startingAt = (...offsets: number[]) => offsets.map((offset) => ({ key: 'sync', offset }));

test.each([
  ['on a character', 'C_', [0, 6], ['000010', '111111']],
  ['inside characters', 'C_A-', [0, 4, 5, 20], ['0000', '1', '011111100000011', '1110']],
])('cuts fields that start %s', (_where, core, offsets, bits) => {
  expect(fieldsOf(core, startingAt(...offsets)).map((field) => field.bits)).toEqual(bits);
});

test('a long field keeps its length, but gives only its first bits', () => {
  const [, field] = fieldsOf('_'.repeat(1000), startingAt(0, 5));
  expect(field).toMatchObject({ number: 2, offset: 5, length: 5995, bits: '1'.repeat(MAX_SHOWN_BITS) });
});
