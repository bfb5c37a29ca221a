import { type Path, choicesOf, isWithdrawal } from '@assent/choices';
import type { Withdrawn } from '@assent/contracts';
import type { Consents } from '@assent/event-schema';
import { hasLapsed } from '../catalogue/catalogue.rules';
import type { LoggedEntry } from '../history/journal.rules';
import type { ChangeGroup } from '../history/status-changes.rules';
import { type Person, choiceKey } from './grants.rules';

type Item = Withdrawn['items'][number];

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
  private readonly found = new Map<string, Item>();
  /** Something later has decided these. */
  private readonly settled = new Set<string>();
  /** Grants that may have lapsed. The way back shows no wording, so it renews none: an older entry must clear them. */
  private readonly inDoubt = new Set<string>();
  private latestMs = 0;
  private characters = 0;

  constructor(
    private readonly person: Person,
    private readonly wanted: { sinceMs: number; refused?: Consents },
  ) {}

  get result(): Withdrawn {
    const items = [...this.found].flatMap(([key, item]) => (this.inDoubt.has(key) ? [] : [item]));
    return { items, latestMs: this.latestMs };
  }

  /** Whether an entry of this time, or an older one, can add anything. */
  needs(receivedMs: number): boolean {
    return receivedMs > this.wanted.sinceMs || this.inDoubt.size > 0;
  }

  add(entry: LoggedEntry): void {
    this.clearDoubts(entry);
    const { actor, event, changes } = entry;
    const receivedMs = Date.parse(entry.received_at);
    if (receivedMs <= this.wanted.sinceMs) return;

    const regulation = event?.regulation ?? '';
    const keys = new Set(
      choicesOf(regulation, event?.consents)
        .filter(isWithdrawal)
        .map(([path]) => this.keyOf(path)),
    );
    const isByLink = actor.type === 'link' && event?.source?.page !== 'undo' && keys.size > 0;
    const isOwn = isByLink && choicesOf(regulation, this.wanted.refused).every(([path]) => keys.has(this.keyOf(path)));
    if (isOwn) this.latestMs = Math.max(this.latestMs, receivedMs);

    const changed = changes.flatMap((group) =>
      pathsIn(group).map((path) => ({ path, now: group.to, before: group.from })),
    );
    if (isOwn) for (const item of changed) this.note(item);
    for (const { path } of changed) this.settled.add(this.keyOf(path));
    // A refusal through another door changes nothing that shows, and is still not this link's to take back.
    if (!isOwn && event?.status === 'confirmed') for (const key of keys) this.settled.add(key);
  }

  private note(item: Item): void {
    const [key, [, kind, id = '', field]] = [this.keyOf(item.path), item.path];
    if (item.now || this.settled.has(key) || this.found.has(key) || !this.canRestore(item)) return;
    if ((this.characters += key.length + String(item.before).length) > MAX_CHARACTERS) return;
    this.found.set(key, item);
    const canLapse = kind === 'purposes' && field === 'enabled' && this.person.catalogue?.lapseOf(id, 0, undefined);
    if (item.before && canLapse) this.inDoubt.add(key);
  }

  private clearDoubts({ event, effective_at }: LoggedEntry): void {
    if (!event || !effective_at || this.inDoubt.size === 0) return;
    for (const { id, enabled, version } of event.consents.purposes ?? []) {
      const lapse = this.person.catalogue?.lapseOf(id, Date.parse(effective_at), version ?? undefined);
      if (enabled && !hasLapsed(lapse)) this.inDoubt.delete(this.keyOf([event.regulation, 'purposes', id, 'enabled']));
    }
  }

  /** A name that the click was the first to use had no choice before. That says nothing of a purpose with other names. */
  private canRestore({ path: [regulation, kind, id = '', field = ''], before }: Item): boolean {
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
