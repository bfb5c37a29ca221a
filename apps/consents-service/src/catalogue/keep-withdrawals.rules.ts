import { type Assignment, isWithdrawal } from '@assent/choices';
import { restateWithdrawals } from '../events/restate.rules';
import { type Entry, Ledger, isBefore, stampOf } from '../status/ledger.rules';
import { Status } from '../status/status.rules';
import type { UserDraft } from '../users/user-draft.rules';
import { agreedEntries, formerHolders, groupBy } from './aliases.rules';
import type { Catalogue } from './catalogue.rules';

/** The withdrawals that stood `before`, and that no longer do `after`, though nothing new was chosen for their purpose. */
export function hiddenWithdrawals(before: Entry[], after: Entry[], catalogue: Catalogue): Entry[] {
  const asked = formerHolders(before, catalogue);
  const standing = new Ledger(agreedEntries(after, catalogue, asked));
  const chosenTimes = new Set(after.map(([, , atMs]) => atMs));
  return agreedEntries(before, catalogue, asked).filter((entry) => {
    const now = standing.get(entry[0]);
    const isReplaced = now && chosenTimes.has(now[2]) && isBefore(stampOf(entry), stampOf(now));
    return isWithdrawal([entry[0], entry[1]]) && now?.[1] !== entry[1] && !isReplaced;
  });
}

/**
 * A status holds one choice for each name. Once a name has passed to another purpose, a new choice can replace one that
 * the other still rests on. Call this after adding choices: it records such a withdrawal again, with its own time.
 */
export function keepWithdrawals(draft: UserDraft): void {
  const { source, user, before, absorbed } = draft;
  if (!user.catalogue?.purposes.anyHasMoved) return;
  for (const { status } of absorbed ? [before, absorbed.user] : [before]) {
    for (const regulation of status.regulations) {
      const [old, now] = [status, draft.status].map((each) => each.entriesIn(regulation, 'purposes'));
      const hidden = hiddenWithdrawals(old ?? [], now ?? [], user.catalogue);
      for (const [atMs, entries] of groupBy(hidden, (entry) => entry[2])) {
        const choices = entries.map(([path, value]): Assignment => [path, value]);
        restateWithdrawals(draft, { regulation, choices, atMs, wordedAs: new Status(), source: 'catalogue' });
      }
    }
  }
  draft.source = source;
}
