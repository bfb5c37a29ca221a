import fc from 'fast-check';
import { linesOf } from './lines';

async function read(pieces: string[], maxLength = 100) {
  const lines = [];
  for await (const { number, text } of linesOf(pieces, maxLength)) lines.push([number, text]);
  return lines;
}

test('lines keep their numbers, whatever ends them', async () => {
  expect(await read(['a\r\n\r\n \nb\rc'])).toEqual([
    [1, 'a'],
    [4, 'b'],
    [5, 'c'],
  ]);
});

test('a long line is cut just past the limit', async () => {
  expect(await read(['abc', 'def', 'ghi\nj'], 4)).toEqual([
    [1, 'abcde'],
    [2, 'j'],
  ]);
});

test('it makes no difference where the text is split into pieces', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.string({ unit: fc.constantFrom('a', '\r', '\n'), maxLength: 4 })), async (pieces) => {
      expect(await read(pieces, 3)).toEqual(await read([pieces.join('')], 3));
    }),
    { seed: 8, numRuns: 300 },
  );
});
