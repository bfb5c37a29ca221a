import { isChoice } from '@assent/choices';
import { type Retention, RetentionCounts } from '@assent/contracts';
import { mayBeMailed } from '../audience/verdict.rules';
import type { Entry } from '../status/ledger.rules';
import type { UserView } from '../users/records.rules';

export const DAY_MS = 86_400_000;

/** As much of a user as retention looks at. */
export interface Candidate extends Pick<UserView, 'organization_user_id' | 'status' | 'catalogue'> {
  created_at: Date;
  /** Their unconfirmed events that `pending_days` has caught up with. */
  staleIds: string[];
  /** They have other events than those, or something was written to their profile. */
  hasMore: boolean;
  /** When they made their latest unconfirmed choice. */
  pendingMs: number | null;
  /** One of those only withdraws. It never took effect, but it is what they asked for. */
  hasPendingRefusal: boolean;
  hasAddress: boolean;
}

export type Fate =
  | { erasedAs: 'pending_users' | 'anonymous_users' | 'inactive_users'; suppresses: boolean }
  | { erasedAs?: undefined; isSpared?: boolean };

function anyGrantStands(user: Candidate, choices: Entry[], nowMs: number): boolean {
  const grants = choices.filter(([path, value]) => path[3] === 'enabled' && value === true);
  return grants.some(
    ([[regulation, kind, purpose = '']]) => kind !== 'purposes' || mayBeMailed(user, { purpose, regulation }, nowMs),
  );
}

/**
 * What becomes of one user, apart from their stale events. A user goes whole or not at all: without some of their
 * confirmed events, an older grant could stand again.
 */
export function fateOf(user: Candidate, { anonymous_days, inactive_days }: Retention, nowMs: number): Fate {
  if (user.staleIds.length > 0 && !user.hasMore) return { erasedAs: 'pending_users', suppresses: false };

  const entries = user.status.regulations.flatMap((regulation) => user.status.entries(regulation));
  const choices = entries.filter(([path]) => isChoice(path));
  const lastMs = entries.reduce((latest, [, , atMs]) => Math.max(latest, atMs), user.pendingMs ?? -1);
  const isPast = (days?: number | null): boolean =>
    days != null && (lastMs < 0 ? user.created_at.getTime() : lastMs) < nowMs - days * DAY_MS;
  const hasRefused = user.hasPendingRefusal || choices.some(([, value]) => value === false || value === '');
  const suppresses = hasRefused && user.hasAddress;

  const isAnonymous = user.organization_user_id === null;
  if (isAnonymous && isPast(anonymous_days)) return { erasedAs: 'anonymous_users', suppresses };
  if (!isPast(inactive_days) || anyGrantStands(user, choices, nowMs)) return {};
  // Under a customer number alone, an old grant could be imported again, and nothing would know of the refusal.
  return hasRefused && !suppresses && !isAnonymous ? { isSpared: true } : { erasedAs: 'inactive_users', suppresses };
}

export function countsOf({ staleIds }: Candidate, fate: Fate): RetentionCounts {
  const counts = new RetentionCounts();
  counts.pending_events = staleIds.length;
  if (fate.erasedAs) [counts[fate.erasedAs], counts.suppressed] = [1, Number(fate.suppresses)];
  else counts.spared = Number(fate.isSpared ?? false);
  return counts;
}
