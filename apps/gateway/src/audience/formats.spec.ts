import { parse } from 'csv-parse/sync';
import { FORMATS, endingOpen, linesOf } from './formats';

test.each([
  ['ana@example.com', 'ana@example.com'],
  ['12345', '12345'],
  ["'quoted", "'quoted"],
  ['say "hi",\nplease', 'say "hi",\nplease'],
  ...['=1+1', ' =1+1', '+33600000001', '-2', '@SUM(1)', '\tx', '＝1', "'=1", '007', '1234567890123456', '12E3'].map(
    (id) => [id, `'${id}`],
  ),
])('the cell for %j reads %j', (text, cell) => {
  expect(parse(FORMATS.csv.write(['id'], [[text]]))).toEqual([[cell]]);
});

test.each([
  ['csv', (text: string) => parse(text, { bom: true, from: 2 })],
  [
    'jsonl',
    (text: string) =>
      text
        .trim()
        .split('\n')
        .map((line) => Object.values(JSON.parse(line))),
  ],
] as const)('%s can be read only once its last piece has come', async (name, read) => {
  const format = FORMATS[name];
  const pages = [
    [],
    [
      ['a', '1'],
      ['b', '2'],
    ],
    [],
    [['c', '3']],
  ];
  async function* lines() {
    for (const page of pages) yield linesOf(format, ['id', 'n'], page);
  }
  let text = '';
  for await (const piece of endingOpen(format.head(['id', 'n']), lines())) {
    if (text) expect(() => read(text)).toThrow();
    text += piece;
  }
  expect(read(text)).toEqual(pages.flat());
});
