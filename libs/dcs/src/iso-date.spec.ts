import { formatTenths } from './iso-date';

it('agrees with toISOString on every day that a consent string can hold', () => {
  const wrong: number[] = [];
  // A step just short of a day also moves through the times of day.
  for (let tenths = 0; tenths < 2 ** 36; tenths += 863_983) {
    if (formatTenths(tenths) !== new Date(tenths * 100).toISOString()) wrong.push(tenths);
  }
  expect(wrong).toEqual([]);
});
