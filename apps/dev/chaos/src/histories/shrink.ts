import type { History } from './invent';

/**
 * Drops steps for as long as the history still fails. Emptied rounds stay, since dates refer to them. All candidates
 * of a pass are tried side by side, so a pass takes about as long as one history.
 */
export async function shrink(history: History, fails: (history: History) => Promise<boolean>): Promise<History> {
  const places = history.flatMap((steps, round) => steps.map((_step, index) => `${round} ${index}`));
  const without = (dropped: string[]): History =>
    history.map((steps, round) => steps.filter((_step, index) => !dropped.includes(`${round} ${index}`)));

  const verdicts = await Promise.all(places.map((place) => fails(without([place]))));
  const spare = places.filter((_place, index) => verdicts[index]);
  // Steps that can each be spared may stand in for one another.
  for (let count = spare.length; count > 0; count >>= 1) {
    const smaller = without(spare.slice(-count));
    if (await fails(smaller)) return shrink(smaller, fails);
  }
  return history;
}
