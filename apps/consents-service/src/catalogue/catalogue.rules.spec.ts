import { Catalogue } from './catalogue.rules';
import { namesOf } from './items.rules';
import { mergeText } from './texts.rules';

const DAY = 86_400_000;
const tenure = (name: string, from: number, until?: number) => ({
  name,
  from: new Date(from).toISOString(),
  until: until === undefined ? null : new Date(until).toISOString(),
});

/** "news" is A's from 100 until A is deleted at 300, and B's from 400. B's second version needs new consent. */
const catalogue = new Catalogue({
  is_strict: false,
  preferences: [],
  purposes: [
    {
      id: 'B',
      namespaces: { custom: 'news' },
      names: [tenure('B', 400), tenure('news', 400)],
      lifetime_days: 1,
      last_version: 4,
      versions: [
        [3, 400, false],
        [4, 500, true],
      ],
    },
    {
      id: 'A',
      namespaces: { custom: 'news' },
      names: [tenure('A', 100, 300), tenure('news', 100, 300)],
      lifetime_days: null,
      last_version: 2,
      versions: [
        [1, 100, false],
        [2, 200, false],
      ],
    },
  ],
});

test.each([
  [99, undefined],
  [100, 1],
  [199, 1],
  [200, 2],
  [300, undefined],
  [400, 3],
  [500, 4],
])('at %d, the version of "news" is %s', (atMs, version) => {
  expect(catalogue.versionAt('news', atMs)).toBe(version);
});

test.each([
  ['news', 600, 4, 600 + DAY],
  ['news', 450, 3, 500],
  ['news', 600, 3, 600],
  ['news', 150, 1, 500],
  ['news', 50, undefined, 500],
  ['A', 150, 1, undefined],
  ['nwes', 150, undefined, undefined],
])('a grant of %s at %d under version %s lapses at %s', (name, grantedMs, version, atMs) => {
  expect(catalogue.lapseOf(name, grantedMs, version)?.atMs).toBe(atMs);
});

test('a name goes together only with those of its latest purpose', () => {
  expect(['news', 'A'].map((name) => catalogue.purposes.groupOf(name))).toEqual([['B', 'news'], undefined]);
});

test.each([
  ['purpose', { custom: 'news', iab2: 1, didomi: null }, ['x', 'news', '1']],
  ['purpose', { iab2_special_feature: '1' }, ['x']],
  ['partner', { custom: 'maps', google: 42 }, ['x', 'maps', 'c:x', 'c:maps']],
])('the names of a %s with %j', (kind, namespaces, names) => {
  expect(namesOf(kind, { id: 'x', namespaces })).toEqual(names);
});

test.each([
  [undefined, 'a', { en: 'a' }],
  [{ en: 'a', fr: 'b' }, 'c', { en: 'c', fr: 'b' }],
  [{ fr: 'b', de: 'a' }, 'c', { de: 'c', fr: 'b' }],
  [
    { en: 'a', fr: 'b' },
    { fr: null, de: 'c' },
    { en: 'a', de: 'c' },
  ],
])('the text %j, given %j', (old, given, merged) => {
  expect(mergeText(old, given)).toEqual(merged);
});
