import { type Path, choicesOf, isWithdrawal } from '@assent/choices';
import type { Withdrawn } from '@assent/contracts';
import type { Consents } from '@assent/event-schema';
import type { LoggedEntry } from '../history/journal.rules';
import type { ChangeGroup } from '../history/status-changes.rules';
import { type Person, choiceKey } from './grants.rules';

const MAX_CHARACTERS = 1024 * 1024;

function pathsIn({ regulation = '', kind, field, preference = '', ids }: ChangeGroup): Path[] {
  if (kind === 'profile' || kind === 'string') return [];
  return ids.map((id) => [regulation, `${kind}s`, id, ...(field === 'value' ? ['values', preference] : [field])]);
}

/**
 * Finds what a link has withdrawn, in a user's history, newest entry first. The history knows what stood before even if
 * a mail scanner opened the link first, or the link overwrote the event that held the grant.
 */
export class WithdrawalSearch {
  private readonly found = new Map<string, Withdrawn['items'][number]>();
  /** Something later has decided these. */
  private readonly settled = new Set<string>();
  private latestMs = 0;
  private characters = 0;

  constructor(
    private readonly person: Person,
    private readonly refused: Consents | undefined,
  ) {}

  get result(): Withdrawn {
    return { items: [...this.found.values()], latestMs: this.latestMs };
  }

  add({ actor, event, changes, received_at }: LoggedEntry): void {
    const withdrawals = choicesOf(event?.regulation ?? '', event?.consents).filter(isWithdrawal);
    const keys = new Set(withdrawals.map(([path]) => this.keyOf(path)));
    const asked = choicesOf(event?.regulation ?? '', this.refused);
    const isByLink = actor.type === 'link' && event?.source?.page !== 'undo' && keys.size > 0;
    const isOwn = isByLink && asked.every(([path]) => keys.has(this.keyOf(path)));
    if (isOwn) this.latestMs = Math.max(this.latestMs, Date.parse(received_at));

    const changed = changes.flatMap((group) =>
      pathsIn(group).map((path) => ({ path, now: group.to, before: group.from })),
    );
    for (const item of isOwn ? changed : []) {
      const key = this.keyOf(item.path);
      if (item.now || this.settled.has(key) || this.found.has(key) || !this.canRestore(item)) continue;
      if ((this.characters += key.length + String(item.before).length) <= MAX_CHARACTERS) this.found.set(key, item);
    }
    for (const { path } of changed) this.settled.add(this.keyOf(path));
    // A refusal through another door changes nothing that shows, and is still not this link's to take back.
    if (!isOwn && event?.status === 'confirmed') for (const key of keys) this.settled.add(key);
  }

  /** A name that the click was the first to use had no choice before. That says nothing of a purpose with other names. */
  private canRestore({ path: [regulation, kind, id = '', field = ''], before }: Withdrawn['items'][number]): boolean {
    if (before !== null) return Boolean(before);
    const { status, catalogue } = this.person;
    const names = kind === 'purposes' ? (catalogue?.purposes.groupOf(id) ?? []) : [];
    // No event can clear a vendor.
    return (
      kind !== 'vendors' && !names.some((name) => name !== id && status.get([regulation, 'purposes', name, field]))
    );
  }

  private keyOf(path: Path): string {
    return choiceKey(path, this.person.catalogue);
  }
}
