/**
 * Gives the last result again while the arguments stay the same. A text that is made anew must be copied into one piece
 * before it can be compared or sent, which costs more than making it.
 */
export function rememberingLast<Given extends unknown[]>(
  make: (...given: Given) => string,
): (...given: Given) => string {
  let last: { given: Given; text: string } | undefined;
  return (...given) => {
    if (!last?.given.every((value, index) => value === given[index])) last = { given, text: make(...given) };
    return last.text;
  };
}
