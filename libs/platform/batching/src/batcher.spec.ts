import { Batcher } from './batcher';

test('calls that arrive together share a run, and an error fails only its own call', async () => {
  const runs = [];
  const batcher = new Batcher({
    maxSize: 3,
    run: async (inputs) => {
      runs.push(inputs);
      return inputs.map((n) => (n === 2 ? new Error('two') : n * 10));
    },
  });

  const results = await Promise.all([1, 2, 3, 4].map((n) => batcher.add(n).catch(({ message }) => message)));

  expect(results).toEqual([10, 'two', 30, 40]);
  expect(runs).toEqual([[1, 2, 3], [4]]);
});

test('a run that throws fails all its calls, and the next run is unaffected', async () => {
  const batcher = new Batcher({
    maxSize: 2,
    run: async (inputs) => (inputs[0] === 1 ? Promise.reject(new Error('down')) : inputs),
  });
  expect(await Promise.all([1, 2, 3].map((n) => batcher.add(n).catch(({ message }) => message)))).toEqual([
    'down',
    'down',
    3,
  ]);
});

test('a run that hangs does not hold back the next for ever', async () => {
  const batcher = new Batcher({
    maxSize: 1,
    patienceMs: 1,
    run: async (inputs) => (inputs[0] === 1 ? new Promise(() => {}) : inputs),
  });
  void batcher.add(1);
  expect(await batcher.add(2)).toBe(2);
});
