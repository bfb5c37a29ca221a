import { ByteBudget } from './byte-budget';

const settled = () => new Promise(setImmediate);

test('work waits in order for room, and a share that shrinks makes some', async () => {
  const budget = new ByteBudget(10);
  const admitted = [];
  const first = await budget.take(8);
  for (const bytes of [5, 1]) void budget.take(bytes).then(() => admitted.push(bytes));
  await settled();
  expect(admitted).toEqual([]);

  first.resize(4);
  await settled();
  expect(admitted).toEqual([5, 1]);
  expect(budget.has(1)).toBe(false);
});

test("a child's backlog does not stand in another's way at the parent", async () => {
  const parent = new ByteBudget(10);
  const [greedy, modest] = [new ByteBudget(6, parent), new ByteBudget(6, parent)];
  for (let n = 0; n < 100; n++) void greedy.take(3);
  await settled();
  const share = await modest.take(4);
  expect(parent.has(1)).toBe(false);
  share.resize(0);
  expect([parent.has(4), parent.has(5)]).toEqual([true, false]);
});

test('what is charged beyond a budget is owed before anything more is admitted', () => {
  const budget = new ByteBudget(10);
  const share = budget.charge(15);
  expect(budget.has(0)).toBe(false);
  share.resize(0);
  expect(budget.has(10)).toBe(true);
});
