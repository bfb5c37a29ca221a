import type { ChangeEnvelope } from '@assent/contracts';

type Keyed = Pick<ChangeEnvelope, 'userKey' | 'relatedKeys'>;

export const keysOf = (change: Keyed): string[] => [change.userKey, ...(change.relatedKeys ?? [])];

/** Puts each change into the first wave after those of all earlier changes that share a key with it. */
export function inWaves<Change extends Keyed>(changes: Change[]): Change[][] {
  const waves: Change[][] = [];
  const nextWaveOf = new Map<string, number>();
  for (const change of changes) {
    const keys = keysOf(change);
    const wave = keys.reduce((latest, key) => Math.max(latest, nextWaveOf.get(key) ?? 0), 0);
    for (const key of keys) nextWaveOf.set(key, wave + 1);
    (waves[wave] ??= []).push(change);
  }
  return waves;
}
