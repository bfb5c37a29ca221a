import { serviceUnderTest } from '@assent/medium';
import { Dice } from '../histories/dice';
import { BODY, Edges, range } from './edges';
import { routesWithoutGenerator } from './generators';

const gateway = serviceUnderTest('gateway');

test('the hostile tenant has a generator for every route', async () => {
  expect(await routesWithoutGenerator(gateway.replica.url)).toEqual([]);
});

test('a seed gives the same input every time, and it nearly fills a body', () => {
  const inputOf = (seed: string) => {
    const edges = new Edges(new Dice(seed));
    return range(20).map(() => JSON.stringify(edges.json(BODY)));
  };
  const input = inputOf('a');
  expect([inputOf('a'), inputOf('b')].map((other) => other.join() === input.join())).toEqual([true, false]);
  const sizes = input.map((json) => Buffer.byteLength(json));
  expect(sizes.filter((bytes) => bytes < 0.85 * BODY || bytes > 256 * 1024)).toEqual([]);
});
