import type { ImportEffects } from '@assent/contracts';
import { type Verdict, withFormerOwner } from '../../audience/verdict.rules';

/** The latest of each that a file holds for one person, or -1. */
export interface Latest {
  grantedMs: number;
  refusedMs: number;
}

/** What a file does to one person, given the verdicts on whoever has their ID, and whoever had it. */
export function effectsOn(
  { grantedMs, refusedMs }: Latest,
  owner?: Verdict,
  former?: Verdict,
): (keyof ImportEffects)[] {
  if (refusedMs >= grantedMs) {
    const ends = (verdict?: Verdict): boolean => verdict?.reason === 'granted' && refusedMs >= verdict.atMs;
    return ends(owner) || ends(former) ? ['unsubscribes'] : [];
  }
  const standing = withFormerOwner(owner, former);
  if (standing && (standing.reason === 'granted' || grantedMs <= standing.atMs)) return [];
  return standing?.reason === 'refused' ? ['subscribes', 'overturns'] : ['subscribes'];
}
