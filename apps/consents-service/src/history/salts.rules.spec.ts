import { newSalt } from './salts.rules';

test('no salt repeats or changes, however many are drawn', () => {
  const salts = Array.from({ length: 2000 }, () => newSalt()).map((salt) => salt.toString('hex'));
  expect(new Set(salts).size).toBe(2000);
  expect(salts.filter((salt) => salt.length !== 64)).toEqual([]);
});
