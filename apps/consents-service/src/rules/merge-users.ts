import { addEvent } from './add-event';
import { shownOf } from './catalogue/shown-purposes';
import { withWordingOf } from './catalogue/wording';
import { consentsOf, holds, isWithdrawal } from './choices';
import type { Assignment, Entry } from './ledger';
import type { UserRecord } from './records';
import type { Status } from './status';
import { UserDraft } from './user-draft';

/** A draft of `survivor` with `other` merged in. */
export function mergeUsers(survivor: UserRecord, other: UserRecord, nowMs: number = Date.now()): UserDraft {
  const draft = UserDraft.of(survivor, Math.max(nowMs, other.last_received_at.getTime()));
  draft.absorb(other);

  // Two users' arrivals say nothing about each other, as when two lists give only the day. In a tie the refusal wins.
  const isTied = ([path, , atMs]: Entry): boolean => draft.status.get(path)?.[2] === atMs;
  carryWithdrawals(draft, survivor.status, survivor.status.entries().filter(isTied));
  return draft;
}

/** Records again, each with its own time and wording, those of the withdrawals that would make a difference. */
export function carryWithdrawals(draft: UserDraft, source: Status, entries: Entry[]): void {
  const groups = new Map<string, Assignment[]>();
  for (const [path, value, atMs] of entries) {
    const choice: Assignment = [path, value];
    if (!isWithdrawal(choice) || holds(draft.status, choice) || (draft.status.get(path)?.[2] ?? 0) > atMs) continue;
    const key = `${path[0]} ${new Date(atMs).toISOString()}`;
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(choice);
  }
  for (const [key, choices] of groups) {
    const [regulation = '', created_at] = key.split(' ');
    const consents = withWordingOf(consentsOf(choices), (id) => shownOf(source, regulation, id), null);
    addEvent(draft, { regulation, created_at, consents, source: { type: 'merge' } });
  }
}
