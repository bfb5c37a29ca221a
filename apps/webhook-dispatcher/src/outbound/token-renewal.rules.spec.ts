import fc from 'fast-check';
import { renewAfterMs, renewalAfterRefusal } from './token-renewal.rules';

test.each([
  [3600, 3_540_000],
  ['100', 90_000],
  [undefined, 3_540_000],
  ['never', 3_540_000],
  [0, 3_540_000],
])('an OAuth token with expires_in %p is renewed after %p ms', (expiresIn, expected) => {
  expect(renewAfterMs(expiresIn)).toBe(expected);
});

test('however tokens are refused, each is replaced within 5 s, and beyond the first two only one every 5 s', () => {
  const lifetimesMs = fc.array(fc.integer({ min: 0, max: 12_000 }), { minLength: 1, maxLength: 40 });
  fc.assert(
    fc.property(lifetimesMs, (lifetimes) => {
      let [nowMs, spentUntilMs] = [0, 0];
      for (const [index, lifetimeMs] of lifetimes.entries()) {
        const next = renewalAfterRefusal(spentUntilMs, (nowMs += lifetimeMs));
        expect(next.renewAtMs - nowMs).toBeLessThanOrEqual(index < 2 ? 0 : 5000);
        expect(next.renewAtMs).toBeGreaterThanOrEqual((index - 1) * 5000);
        [nowMs, spentUntilMs] = [next.renewAtMs, next.spentUntilMs];
      }
    }),
    { seed: 1 },
  );
});
