import { Budget } from './budget';

const soon = () => Date.now() + 5000;

test('a key gets its share, and all keys the total', () => {
  const budget = new Budget({ each: 4, total: 6 });
  const release = budget.tryTake('a', 3);
  expect(budget.tryTake('a', 2)).toBeUndefined();
  expect(budget.tryTake('b', 3)).toBeDefined();
  expect(budget.tryTake('c', 1)).toBeUndefined();

  release?.();
  release?.();
  expect(budget.tryTake('c', 4)).toBeUndefined();
  expect(budget.tryTake('c', 3)).toBeDefined();
});

test('a piece of any size runs alone under its key, and leaves the others a share', () => {
  const budget = new Budget({ each: 2, total: 6 });
  expect(budget.tryTake('a', 100)).toBeDefined();
  expect(budget.tryTake('a', 1)).toBeUndefined();
  expect(budget.tryTake('b', 100)).toBeUndefined();
  expect(budget.tryTake('b', 2)).toBeDefined();
});

test('those who wait go in order under their key, and hold up no other key', async () => {
  const [budget, order] = [new Budget({ each: 4, total: 8 }), [] as string[]];
  const run = async (key: string, amount: number) => {
    const release = await budget.take(key, amount, soon());
    order.push(`${key}${amount}`);
    release?.();
  };
  const first = budget.tryTake('a', 2);
  const waiting = [run('a', 4), run('a', 1)];
  await run('b', 3);
  first?.();
  await Promise.all(waiting);
  expect(order).toEqual(['b3', 'a4', 'a1']);
});

test('waiting ends at the deadline, and only so many wait', async () => {
  const budget = new Budget({ each: 2, total: 4, waiting: 2 });
  budget.tryTake('a', 1);
  const [late, behind] = [budget.take('a', 2, Date.now() + 5), budget.take('a', 1, soon())];
  expect(await budget.take('a', 1, soon())).toBeUndefined();
  expect(await late).toBeUndefined();
  expect(await behind).toBeDefined();
});
