import { countMisordered } from './arrivals';

test.each([
  ['a1 b5 a2 b6', 0],
  ['a1 a1 a2', 0],
  ['a2 a1', 1],
  ['a3 a1 a2 b1 a4', 2],
])('of the arrivals %s, %i are misordered', (order, count) => {
  expect(countMisordered(order.split(' ').map(([user, digit]) => ({ user, sequence: Number(digit) })))).toBe(count);
});
