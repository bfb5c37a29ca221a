import { WaitingLines } from './waiting-lines.rules';

/** `a1!` is a write of organization a's user 1 that must go alone. */
function linesWith(names: string) {
  const lines = new WaitingLines();
  names
    .split(' ')
    .forEach((name, queuedAtMs) =>
      lines.add({ name, organizationId: name[0], lineName: name.slice(0, 2), isAlone: name.endsWith('!'), queuedAtMs }),
    );
  return lines;
}
const namesIn = (turns) => turns.flatMap(({ jobs }) => jobs.map(({ name }) => name)).join(' ');

test.each([
  ['organizations take turns', 'a1 a2 a3 b1 b2 c1', 'a1 b1 c1 a2'],
  ["one user's queue leaves room for others", 'a1 a1 a1 a1 a1 a2', 'a1 a1 a2'],
  ['a write that goes alone is not overtaken in its line', 'a1 a1! a1 a2', 'a1 a2'],
])('%s', (_name, queued, taken) => {
  expect(namesIn(linesWith(queued).takeShared(4, 2))).toBe(taken);
});

test('lines that a transaction has no room for stay ready', () => {
  const lines = linesWith('a1x a1y a2x a3x');
  expect(namesIn(lines.takeShared(3, 9))).toBe('a1x a1y a2x');
  expect(namesIn(lines.takeShared(3, 9))).toBe('a3x');
});

test('a line waits until its turn has ended, and what is put back goes first', () => {
  const lines = linesWith('a1x a1! a1y');
  const [turn] = lines.takeShared(9, 9);
  expect([lines.sharedCount, lines.takeAlone(() => true)]).toEqual([0, undefined]);

  lines.putBack(turn.line, turn.jobs);
  lines.release(turn.line, 5);
  expect(namesIn(lines.takeShared(9, 9))).toBe('a1x');
  lines.release(turn.line, 6);
  expect(namesIn([lines.takeAlone(() => true)])).toBe('a1!');
});

test("only an organization's own writes count as ahead of it", () => {
  const ahead = (name) => linesWith('a1 a1 a2').ahead({ organizationId: name[0], lineName: name, queuedAtMs: 100 });
  expect(ahead('a2')).toEqual({ organization: { count: 3, waitMs: 100 }, line: { count: 1, waitMs: 98 } });
  expect(ahead('b1')).toEqual({ organization: { count: 0, waitMs: 0 }, line: { count: 0, waitMs: 0 } });
});
