import fc from 'fast-check';
import { inWaves, keysOf } from './waves.rules';

const change = (keys) => ({ userKey: keys[0], relatedKeys: keys.length > 1 ? [...keys.slice(1)] : undefined });

test.each([
  ['nothing', '', ''],
  ['different users go together', 'a b c', 'a b c'],
  ["a user's next change waits", 'a a b b a', 'a b | a b | a'],
  ['a merge waits for both users, and both wait for it', 'a a b ba b c', 'a b c | a | ba | b'],
])('%s', (_name, given, expected) => {
  const waves = inWaves(given.split(' ').filter(Boolean).map(change));
  expect(waves.map((wave) => wave.map((each) => keysOf(each).join('')).join(' ')).join(' | ')).toBe(expected);
});

test('each change goes once, and in a later wave than every earlier one that shares a key with it', () => {
  const keys = fc.array(fc.constantFrom(...'abcdef'), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.array(keys.map(change), { maxLength: 30 }), (changes) => {
      const waves = inWaves(changes);
      const waveOf = (each) => waves.findIndex((wave) => wave.includes(each));
      expect(waves.flat()).toHaveLength(changes.length);
      changes.forEach((later, index) => {
        const earlier = changes
          .slice(0, index)
          .filter((each) => keysOf(each).some((key) => keysOf(later).includes(key)));
        expect(waveOf(later)).toBe(Math.max(-1, ...earlier.map(waveOf)) + 1);
      });
    }),
    { seed: 5 },
  );
});
