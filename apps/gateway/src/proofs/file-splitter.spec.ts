import { FileSplitter } from './file-splitter';

function split(json: string, pieceLength: number) {
  const [splitter, bytes] = [new FileSplitter(['file', 'proofs']), Buffer.from(json)];
  const files: Record<string, string> = {};
  for (let at = 0; at < bytes.length; at += pieceLength) {
    for (const { field, text } of splitter.read(bytes.subarray(at, at + pieceLength)))
      files[field] = (files[field] ?? '') + text;
  }
  return [JSON.parse(splitter.end().toString()), files];
}

test.each([
  ['{"file":"abc"}', { file: 'upload:0' }, { file: 'abc' }],
  [
    '{ "é": [1, "x"], "proofs" : [ "a\\/b", null, "\\u002Bc\\\\u\\"\\\\" ], "z": "✓" }',
    { é: [1, 'x'], proofs: ['upload:0', null, 'upload:1'], z: '✓' },
    { 'proofs[0]': 'a/b', 'proofs[2]': '+c\\u"\\' },
  ],
])('takes the files out of %s, wherever it is cut', (json, rest, files) => {
  for (let length = 1; length <= json.length; length++) expect(split(json, length)).toEqual([rest, files]);
});

test.each([
  { metadata: { file: 'a', proofs: ['b'] } },
  { note: 'file', other: '","file":"a', last: '\\' },
  { proofs: [['a'], { file: 'b' }], file: { file: 'c' } },
  ['file', 'a'],
])('leaves %j alone', (value) => {
  for (const length of [1, 5, 1000]) expect(split(JSON.stringify(value), length)).toEqual([value, {}]);
});
