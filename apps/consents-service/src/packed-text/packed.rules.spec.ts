import fc from 'fast-check';
import { joinPacked, pack, unpack, unpackedBytes } from './packed.rules';

test('any JSON texts come back from being packed and joined, and their size is known without that', () => {
  const text = fc.tuple(fc.string({ unit: 'binary' }), fc.nat(300)).map(([part, n]) => JSON.stringify(part.repeat(n)));
  fc.assert(
    fc.property(fc.array(text, { minLength: 1, maxLength: 4 }), fc.array(fc.nat(3)), (texts, order) => {
      const pieces = order.map((index) => texts[index % texts.length]);
      const joined = joinPacked(pieces.map(pack));
      expect(unpack(joined)).toBe(pieces.join(''));
      expect(unpackedBytes(joined)).toBe(Buffer.byteLength(pieces.join('')));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('the stored format stays readable', () => {
  expect(unpack('[\x013:S0xKBgA=\x01,\x01@1,12\x01]')).toBe('[abc,abc]');
});
