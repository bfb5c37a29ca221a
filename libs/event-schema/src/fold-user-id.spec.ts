import { foldUserId } from './fold-user-id';

test.each([
  [' Ana@Example.COM\n', 'ana@example.com'],
  ['Ａna＠example.com', 'ana@example.com'],
  ['\u200b an\u00ada@example.com\u00a0', 'ana@example.com'],
  ['ZOE\u0301', 'zoé'],
  ['a.b+c d', 'a.b+c d'],
  ['Straße', 'straße'],
])('%j folds to %j', (id, folded) => expect(foldUserId(id)).toBe(folded));
