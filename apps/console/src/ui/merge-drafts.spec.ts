import { mergeDrafts } from './merge-drafts';

const row = (language: string, name: string) => ({ language, name });

test("takes a colleague's changes, keeps one's own, and tells where they clash", () => {
  const base = { name: 'A', days: '1', tags: ['x'], rows: [row('en', 'News'), row('fr', 'Infos')] };
  const mine = { name: 'Mine', days: '1', tags: ['x', 'y'], rows: [row('en', 'Newsletter'), row('fr', 'Infos')] };
  const theirs = { name: 'Theirs', days: '2', tags: ['x'], rows: [row('en', 'News'), row('de', 'Post')] };
  const { draft, changes } = mergeDrafts(base, mine, theirs);
  expect(draft).toEqual({
    name: 'Mine',
    days: '2',
    tags: ['x', 'y'],
    rows: [row('en', 'Newsletter'), row('de', 'Post')],
  });
  expect(changes.map(({ field, clashes }) => [field, clashes])).toEqual([
    ['name', true],
    ['days', false],
    ['rows.fr', false],
    ['rows.de', false],
  ]);
});
