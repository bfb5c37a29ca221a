/** For a token that does not say. If it is really shorter, a refusal renews it. */
const ASSUMED_LIFETIME_SECONDS = 3600;

/** The first gap of the default retry schedule, so that a retry finds a new token even when the allowance is spent. */
const RENEWAL_GAP_MS = 5000;
const RENEWALS_AT_ONCE = 2;

/** A tenth of the lifetime early, but no more than a minute. */
export function renewAfterMs(expiresIn: unknown): number {
  const lifetimeMs = (Number(expiresIn) > 0 ? Number(expiresIn) : ASSUMED_LIFETIME_SECONDS) * 1000;
  return lifetimeMs - Math.min(lifetimeMs / 10, 60_000);
}

/**
 * When a refused token is replaced. A receiver may refuse for reasons that no token mends, so each renewal uses up a
 * stretch of time, until `spentUntilMs`, and only so much can be used in advance.
 */
export function renewalAfterRefusal(spentUntilMs: number, nowMs: number): { renewAtMs: number; spentUntilMs: number } {
  return {
    renewAtMs: Math.max(nowMs, spentUntilMs - (RENEWALS_AT_ONCE - 1) * RENEWAL_GAP_MS),
    spentUntilMs: Math.max(nowMs, spentUntilMs) + RENEWAL_GAP_MS,
  };
}
