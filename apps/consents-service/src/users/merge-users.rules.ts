import { type Assignment, isWithdrawal } from '@assent/choices';
import { agreedStatus } from '../catalogue/aliases.rules';
import { keepWithdrawals } from '../catalogue/keep-withdrawals.rules';
import { restateWithdrawals } from '../events/restate.rules';
import { holds } from '../status/choices.rules';
import type { Entry } from '../status/ledger.rules';
import type { UserRecord } from './records.rules';
import { UserDraft } from './user-draft.rules';

const MOST_TIMES = 100;

/** A draft of `survivor` with `other` merged in. */
export function mergeUsers(survivor: UserRecord, other: UserRecord, nowMs: number = Date.now()): UserDraft {
  const draft = UserDraft.of(survivor, Math.max(nowMs, other.last_received_at.getTime()));
  draft.absorb(other);

  // Two users' arrivals say nothing about each other, as when two lists give only the day. In a tie the refusal wins.
  carryWithdrawals(draft, survivor, ([, , standingMs], atMs) => standingMs === atMs);
  keepWithdrawals(draft);
  return draft;
}

/** A draft of `account` for when `anonymous` cannot be merged in. It takes their withdrawals of what it has granted. */
export function keepApart(account: UserRecord, anonymous: UserRecord): UserDraft {
  const draft = UserDraft.of(account, Math.max(Date.now(), anonymous.last_received_at.getTime()));
  carryWithdrawals(draft, anonymous, ([, value, standingMs], atMs) => Boolean(value) && standingMs <= atMs);
  return draft;
}

/**
 * Records again, each with its own time and wording, those withdrawals of `source` that outrank what stands in the
 * draft. The two users may know a purpose by different names.
 */
function carryWithdrawals(
  draft: UserDraft,
  source: UserRecord,
  outranks: (standing: Entry, atMs: number) => boolean,
): void {
  for (const regulation of source.status.regulations) {
    const theirs = agreedStatus(source, regulation);
    const withdrawals = theirs.entries(regulation).filter(([path, value]) => isWithdrawal([path, value]));
    const asked = withdrawals.map(([path, value]): Assignment => [path, value]);
    const status = agreedStatus(draft.user, regulation, asked);

    const byTime = new Map<number, Assignment[]>();
    for (const [path, value, atMs] of withdrawals) {
      const standing = status.get(path);
      if (!standing || !outranks(standing, atMs) || holds(status, [path, value])) continue;
      if (!byTime.get(atMs)?.push([path, value])) byTime.set(atMs, [[path, value]]);
    }
    // Each event costs a pass over the status. Past so many, all count from the latest time, which errs towards refusing.
    const groups =
      byTime.size > MOST_TIMES ? [[Math.max(...byTime.keys()), [...byTime.values()].flat()] as const] : byTime;
    for (const [atMs, choices] of groups)
      restateWithdrawals(draft, { regulation, choices, atMs, wordedAs: theirs, source: 'merge' });
  }
}
