import fc from 'fast-check';
import { entriesOf } from './json-entries';

async function read(text: string, size = Infinity, maxLength = 10_000) {
  async function* pieces() {
    for (let start = 0; start < text.length; start += size) yield text.slice(start, start + size);
  }
  const entries = [];
  for await (const entry of entriesOf(pieces(), maxLength)) entries.push(entry);
  return entries;
}

test('an array gives its items, however it is laid out and cut', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.jsonValue({ maxDepth: 2 }), { maxLength: 4 }),
      fc.nat(2),
      fc.integer({ min: 1, max: 9 }),
      async (items, indent, size) => {
        const entries = await read(`\r\n${JSON.stringify(items, null, indent)}\n`, size);
        expect(JSON.stringify(entries.map(({ text }) => JSON.parse(text)))).toBe(JSON.stringify(items));
      },
    ),
    { seed: 19, numRuns: 200 },
  );
});

test('items keep their lines, a long one is cut, and a missing end is an entry that is no JSON', async () => {
  expect(await read('[\r\n"]\\"",\r\n\r\n"long enough",', 3, 6)).toEqual([
    { number: 2, item: 1, text: '"]\\""' },
    { number: 4, item: 2, text: '"long e' },
    { number: 4, item: 3, text: '', endsReading: true },
  ]);
});

test('a last comma and joined arrays are taken, and what comes before bad syntax is', async () => {
  expect(await read('[{"a":1},]\n[{"b":1e999},\n{"c":NaN},{"d":4}]')).toEqual([
    { number: 1, item: 1, text: '{"a":1}' },
    { number: 2, item: 2, text: '{"b":1e999}' },
    { number: 3, item: 3, text: '', endsReading: true },
  ]);
});

test.each([
  ['email,status\na,yes\n', '--purpose'],
  ['{\n  "data": []\n}', 'one JSON object'],
])('%j gets advice', (text, advice) => expect(read(text)).rejects.toThrow(advice));
