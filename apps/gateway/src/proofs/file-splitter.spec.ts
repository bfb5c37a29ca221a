import { FileSplitter } from './file-splitter';

async function split(json: string, pieceLength: number) {
  const splitter = new FileSplitter(['file', 'proofs']);
  const files: Record<string, string> = {};
  for (const piece of [...(json.match(new RegExp(`.{1,${pieceLength}}`, 'g')) ?? []), undefined]) {
    for (const { field, text } of await splitter.read(piece)) files[field] = (files[field] ?? '') + text;
  }
  return [JSON.parse(splitter.rest), files];
}

test.each([
  ['{"file":"abc"}', { file: 'upload:0' }, { file: 'abc' }],
  [
    '{ "é": [1, "x"], "proofs" : [ "a\\/b", null, "\\u002Bc\\\\u\\"\\\\" ], "z": "✓" }',
    { é: [1, 'x'], proofs: ['upload:0', null, 'upload:1'], z: '✓' },
    { 'proofs[0]': 'a/b', 'proofs[2]': '+c\\u"\\' },
  ],
])('takes the files out of %s, wherever it is cut', async (json, rest, files) => {
  for (let length = 1; length <= json.length; length++) expect(await split(json, length)).toEqual([rest, files]);
});

test.each([
  { metadata: { file: 'a', proofs: ['b'] } },
  { note: 'file', other: '","file":"a', last: '\\' },
  { proofs: [['a'], { file: 'b' }], file: { file: 'c' } },
  ['file', 'a'],
])('leaves %j alone', async (value) => {
  for (const length of [1, 5, 1000]) expect(await split(JSON.stringify(value), length)).toEqual([value, {}]);
});
