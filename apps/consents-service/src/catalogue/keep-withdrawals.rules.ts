import { consentsOf, isWithdrawal } from '@assent/choices';
import { addEvent } from '../events/add-event.rules';
import { type Entry, Ledger, isBefore, stampOf } from '../status/ledger.rules';
import type { UserDraft } from '../users/user-draft.rules';
import { agreedEntries, formerHolders } from './aliases.rules';
import type { Catalogue } from './catalogue.rules';
import { withWordingOf } from './wording.rules';

/** The withdrawals that stood `before`, and that no longer do `after`, though nothing new was chosen for their purpose. */
export function hiddenWithdrawals(before: Entry[], after: Entry[], catalogue: Catalogue): Entry[] {
  const asked = formerHolders(before, catalogue);
  if (asked.length === 0) return [];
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
      for (const atMs of new Set(hidden.map((entry) => entry[2]))) {
        const choices = consentsOf(hidden.filter((entry) => entry[2] === atMs).map(([path, value]) => [path, value]));
        const consents = withWordingOf(choices, () => undefined, null);
        const created_at = new Date(atMs).toISOString();
        addEvent(draft, { regulation, created_at, consents, source: { type: 'catalogue' } });
      }
    }
  }
  draft.source = source;
}
