interface StreamPosition {
  generation: string;
  sequence: number;
}

/**
 * How many messages between `stored` and `reached` are not among those that were `read`. In another generation there is
 * no telling what the stream has lost, and the answer is `Infinity`.
 */
export function countDropped(stored: StreamPosition, reached: StreamPosition, read: { sequence: number }[]): number {
  if (stored.generation !== reached.generation) return Infinity;
  const fresh = read.filter(({ sequence }) => sequence > stored.sequence);
  return Math.max(0, reached.sequence - stored.sequence - fresh.length);
}

/** At most how many of the `dropped` messages the outbox has let expire too. */
export function countMissed(dropped: number, lowWater: number, expiredThrough: number): number {
  // Before the first low-water mark, what has expired may just as well have been delivered long ago.
  if (lowWater === 0 && dropped === Infinity) return 0;
  return Math.max(0, Math.min(dropped, expiredThrough - lowWater));
}

/** Whether a reader at `stored` has read all that the stream held at `end`. */
export function hasPassed(stored: StreamPosition, end: StreamPosition): boolean {
  return stored.generation.split('/')[0] === end.generation && stored.sequence >= end.sequence;
}
