import { CHUNK_CHARACTERS, DataUriReader } from './data-uri';

const uriOf = (type: string, content: string) => `data:${type};base64,${btoa(content)}`;

function read(uri: string, pieceLength = uri.length || 1) {
  const reader = new DataUriReader('file');
  const chunks = [];
  for (let at = 0; at < uri.length; at += pieceLength) chunks.push(...reader.read(uri.slice(at, at + pieceLength)));
  chunks.push(reader.end());
  return { chunks, ...reader.kind };
}

test.each([
  ['application/pdf', '\r\n%PDF-1.7', 'pdf'],
  ['image/png', '\x89PNG\r\n', 'png'],
  ['image/jpeg', '\xff\xd8\xff\xe0', 'jpg'],
  ['image/jpg', '\xff\xd8\xff\xe1', 'jpg'],
  ['image/gif', 'GIF87a', 'gif'],
  ['application/msword', '\xd0\xcf\x11\xe0', 'doc'],
  ['application/msword', '{\\rtf1', 'doc'],
  ['application/vnd.openxmlformats-officedocument.wordprocessingml.document', 'PK\x03\x04', 'docx'],
  ['application/vnd.ms-outlook', '\xd0\xcf\x11\xe0', 'msg'],
  ['application/octet-stream', '\xd0\xcf\x11\xe0', 'msg'],
])('takes %s', (mediaType, content, extension) => {
  const { chunks, ...kind } = read(uriOf(mediaType, content), 1);
  expect([atob(chunks.join('')), kind]).toEqual([content, { mediaType, extension, isMismatched: false }]);
});

test.each([
  ['', 'must be a base64 data URI'],
  ['JVBERi0x', 'must be a base64 data URI'],
  ['data:application/pdf,%25PDF-', 'must be a base64 data URI'],
  ['data:application/pdf;base64,', 'is an empty file'],
  ['data:application/pdf;base64,JVBE Ri0x', 'is not valid base64'],
  ['data:application/pdf;base64,JVBERi0xL', 'is not valid base64'],
  ['data:application/pdf;base64,JVBERg==JVBE', 'is not valid base64'],
  [uriOf('image/svg+xml', '<svg>'), 'must be a PDF'],
  [uriOf('application/octet-stream', 'anything'), 'must be a PDF'],
  [uriOf('application/pdf', ' <!DOCTYPE html>%PDF-'), 'holds a web page'],
  [uriOf('image/gif', '\x7fELF'), 'or a program'],
])('refuses %j, whole or in pieces', (uri, problem) => {
  for (const length of [1, 7, undefined]) expect(() => read(uri, length)).toThrow(problem);
});

test.each([1001, 65_536, undefined])('cuts the same chunks from pieces of %s', (length) => {
  const content = '%PDF-'.padEnd((CHUNK_CHARACTERS * 3) / 2 + 3, 'abcdefg');
  const { chunks } = read(uriOf('application/pdf', content), length);
  expect(chunks.map((chunk) => chunk.length)).toEqual([CHUNK_CHARACTERS, CHUNK_CHARACTERS, 4]);
  expect(atob(chunks.join('')) === content).toBe(true);
});
