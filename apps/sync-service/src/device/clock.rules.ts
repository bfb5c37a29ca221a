/** A date further ahead than this shows that a device's clock is wrong, and not merely a little off. */
export const CLOCK_TOLERANCE_MS = 5 * 60_000;

export interface DeviceTimes {
  /** When the choice was made, by the device's clock. */
  madeAtMs?: number;
  /** When the request left, by the same clock. */
  sentAtMs?: number;
}

export interface Dating {
  /** By our clock, and never after receipt. */
  atMs: number;
  /**
   * - `measured`: from the choice's age, which is right however wrong the device's clock is set.
   * - `claimed`: the device's word, with nothing to check it by.
   * - `impossible`: the choice is dated after it was sent, so its real time is unknown.
   * - `undated`: the device gave no time.
   */
  basis: 'measured' | 'claimed' | 'impossible' | 'undated';
}

export function dateChoice({ madeAtMs, sentAtMs }: DeviceTimes, receivedAtMs: number): Dating {
  if (madeAtMs === undefined) return { atMs: receivedAtMs, basis: 'undated' };

  const ageMs = (sentAtMs ?? receivedAtMs) - madeAtMs;
  if (ageMs < -CLOCK_TOLERANCE_MS) return { atMs: receivedAtMs, basis: 'impossible' };
  const atMs = Math.max(0, receivedAtMs - Math.max(0, ageMs));
  return { atMs, basis: sentAtMs === undefined ? 'claimed' : 'measured' };
}
