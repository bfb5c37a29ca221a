import { Lanes } from './lanes';

/** `a1!` is a write of organization a's user 1 that must go alone. */
function lanesWith(names: string) {
  const lanes = new Lanes();
  names
    .split(' ')
    .forEach((name, queuedAtMs) =>
      lanes.add({ name, organizationId: name[0], laneName: name.slice(0, 2), isAlone: name.endsWith('!'), queuedAtMs }),
    );
  return lanes;
}
const namesIn = (turns) => turns.flatMap(({ jobs }) => jobs.map(({ name }) => name)).join(' ');

test.each([
  ['organizations take turns', 'a1 a2 a3 b1 b2 c1', 'a1 b1 c1 a2'],
  ["one user's queue leaves room for others", 'a1 a1 a1 a1 a1 a2', 'a1 a1 a2'],
  ['a write that goes alone is not overtaken in its lane', 'a1 a1! a1 a2', 'a1 a2'],
])('%s', (_name, queued, taken) => {
  expect(namesIn(lanesWith(queued).takeShared(4, 2))).toBe(taken);
});

test('a lane waits until its turn has ended, and what is put back goes first', () => {
  const lanes = lanesWith('a1x a1! a1y');
  const [turn] = lanes.takeShared(9, 9);
  expect([lanes.sharedCount, lanes.takeAlone(() => true)]).toEqual([0, undefined]);

  lanes.putBack(turn.lane, turn.jobs);
  lanes.release(turn.lane, 5);
  expect(namesIn(lanes.takeShared(9, 9))).toBe('a1x');
  lanes.release(turn.lane, 6);
  expect(namesIn([lanes.takeAlone(() => true)])).toBe('a1!');
});

test("only an organization's own writes count as ahead of it", () => {
  const ahead = (name) => lanesWith('a1 a1 a2').ahead({ organizationId: name[0], laneName: name, queuedAtMs: 100 });
  expect(ahead('a2')).toEqual({ organization: { count: 3, waitMs: 100 }, lane: { count: 1, waitMs: 98 } });
  expect(ahead('b1')).toEqual({ organization: { count: 0, waitMs: 0 }, lane: { count: 0, waitMs: 0 } });
});
