/** A name without what tells `created_at`, `createdAt` and `Created-At` apart. */
export const squash = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** In shorter words, one letter more often makes another word than a slip. */
const MIN_LENGTH = 4;

/** Whether two words are the same but for one letter that is added, dropped, changed or swapped with its neighbour. */
function isOneSlipApart(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restsAgree = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restsAgree(2, 2);
  return isSwap || restsAgree(1, 1) || restsAgree(1, 0) || restsAgree(0, 1);
}

/** The one of `names` that `given` was probably meant to be. */
export function lookalike(given: string, names: Iterable<string>): string | undefined {
  const word = squash(given);
  for (const name of names) {
    const known = squash(name);
    if (word === known || (known.length >= MIN_LENGTH && isOneSlipApart(word, known))) return name;
  }
  return undefined;
}
