import { readJson } from './json';
import { decodeText } from './text';

const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

describe('readJson', () => {
  test.each([
    ['{"a":{"b":["x","\\u0000"]}}', 'a.b[1] contains a NUL character'],
    ['{"a":"\\ud83d"}', 'a contains a lone surrogate'],
    ['{"a":{"\\udc00":1}}', 'a has a key that contains a lone surrogate'],
    ['{"a":{"__proto__":{}}}', 'a has a key that is named __proto__'],
    ['{"id":12345678901234567890}', 'id is a number too large to keep exactly'],
    ['{"n":1e999}', 'n is a number too large'],
    [nested(33), 'nesting limit of 32'],
    ['{"a":1,}', 'The body is not valid JSON'],
  ])('refuses %s', (text, message) => {
    expect(() => readJson(text, 'The body')).toThrow(message);
  });

  test('refuses deep nesting without exhausting the stack', () => {
    expect(() => readJson(nested(100_000), 'The body')).toThrow('nesting limit of 32');
  });

  test.each([nested(32), '{"emoji":"😀","constructor":1}', '{"n":9007199254740991}'])('takes %s', (text) => {
    expect(JSON.stringify(readJson(text, 'The body'))).toBe(text);
  });
});

describe('decodeText', () => {
  const text = '{"id":"é😀"}';
  const utf16 = (content: string) => Buffer.from(content, 'utf16le');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE with a mark', utf16(`\ufeff${text}`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${text}`).swap16()],
    ['UTF-16LE', utf16(text)],
    ['UTF-16BE', utf16(text).swap16()],
  ])('reads %s', (_name, bytes) => {
    expect(decodeText(bytes)).toBe(text);
  });

  test('reads a code page only if it is named', () => {
    const bytes = Buffer.from('"é"', 'latin1');
    expect(decodeText(bytes, 'iso-8859-1')).toBe('"é"');
    expect(() => decodeText(bytes)).toThrow('not valid UTF-8');
  });

  test.each(['windows-1252', 'cp1252', 'ISO-8859-1'])('%s has letters from 0x80 to 0x9F, as on the web', (name) => {
    expect(decodeText(Buffer.from([0x80, 0x8a, 0x92, 0x9a, 0x9c, 0x9f]), name)).toBe('€Š’šœŸ');
  });

  test('names an encoding that it does not know', () => {
    expect(() => decodeText(Buffer.from('{}'), 'utf-32le')).toThrow('"utf-32le" is not supported');
  });
});
