import { type Assignment, consentsOf, isWithdrawal } from '@assent/choices';
import type { ChoicesStanding, LinkOutcome, WayBack, Withdrawn } from '@assent/contracts';

type Verdict = ChoicesStanding['verdicts'][number];

/**
 * Splits what a link asked for into what is in effect, and what is not. A withdrawal is in effect whatever the
 * verdict: it counts from the click, and under a former ID the status is not ours to see.
 */
export function resultOf(
  choices: Assignment[],
  verdicts: Verdict[] | undefined,
  { isPending }: { isPending: boolean },
): Pick<LinkOutcome, 'choices' | 'missed' | 'isPending'> {
  const verdictOf = (choice: Assignment, index: number): Verdict | undefined =>
    isWithdrawal(choice) && !isPending ? 'holds' : (verdicts?.[index] ?? (isPending ? 'differs' : undefined));
  const those = (verdict: Verdict): Assignment[] => choices.filter((each, index) => verdictOf(each, index) === verdict);
  const [held, lapsed, others] = [those('holds'), those('lapsed'), those('differs')];
  if (lapsed.length + others.length === 0)
    return { choices: consentsOf(held), isPending: isPending && held.length === 0 };
  const missed = isPending
    ? { lapsed: {}, others: consentsOf([...lapsed, ...others]) }
    : { lapsed: consentsOf(lapsed), others: consentsOf(others) };
  return { choices: consentsOf(held), missed, isPending };
}

/** The statistics count reasons by purpose. */
export const leftPurposes = ({ items }: Withdrawn): Assignment[] =>
  items.filter(({ path }) => path[1] === 'purposes' && path[3] === 'enabled').map(({ path, now }) => [path, now]);

export function wayBackFrom(withdrawn: Withdrawn, sinceMs: number): WayBack | undefined {
  const { items, latestMs } = withdrawn;
  if (items.length === 0) return undefined;
  const grants = items.some(({ before }) => before);
  return { sinceMs, seenMs: latestMs, grants, asksReason: leftPurposes(withdrawn).length > 0 };
}

/** What the page with the button knows of the link's event. */
export interface LinkUse {
  issuedAtMs?: number;
  /** Its choices count from the click, and not from a date in the link or in an old event. */
  isUndated: boolean;
  /** Its event is stored and confirmed already, by this link or otherwise. */
  isStored: boolean;
  isPending: boolean;
}

/** A choice that stood before the link was made can still be confirmed, which renews it. */
export function confirmationState(
  { verdicts, earliestMs, latestMs }: ChoicesStanding,
  { issuedAtMs, isUndated, isStored, isPending }: LinkUse,
): NonNullable<LinkOutcome['confirmation']>['state'] {
  if (isPending || (verdicts.length === 0 && !isStored)) return 'new';
  if (verdicts.some((verdict) => verdict !== 'holds'))
    return isStored || latestMs > (issuedAtMs ?? Infinity) ? 'again' : 'new';
  if (isStored) return 'used';
  if (issuedAtMs === undefined || !isUndated) return 'standing';
  return earliestMs >= issuedAtMs ? 'used' : 'new';
}
