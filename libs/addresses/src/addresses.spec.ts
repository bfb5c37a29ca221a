import { idsOnLine, isAddress, isWholeDomain } from '.';

test.each(['ana@example.com', "o'neil+x@a-b.example.co.uk", 'jörg@münchen.example', 'A@EXAMPLE.COM'])(
  '%s is an address',
  (text) => expect(isAddress(text)).toBe(true),
);

test.each([
  'ana',
  '@example.com',
  'a@example.com.',
  'a @example.com',
  'a@b@example.com',
  'a@example,com',
  'a@example',
  7,
])('%s is no address', (text) => expect(isAddress(text)).toBe(false));

test('a whole domain begins with @', () => {
  expect(['@example.com', 'example.com', '@com', 'a@example.com'].map(isWholeDomain)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test.each([
  ['Ana <a@example.com>, mailto:b@example.com; c@example.com', ['a@example.com', 'b@example.com', 'c@example.com']],
  ['"Doe, Jane" <a@example.com>; Roe, Bo <b@example.com>;', ['a@example.com', 'b@example.com']],
  ['a@example.com b@example.com', ['a@example.com', 'b@example.com']],
  ['crm 77,\t="007", "a,b"', ['crm 77', '007', 'a,b']],
  [' , ', []],
])('reads %s', (line, ids) => expect(idsOnLine(line)).toEqual(ids));
