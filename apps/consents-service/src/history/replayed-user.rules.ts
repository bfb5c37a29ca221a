import type { Path } from '@assent/choices';
import type { Person } from '@assent/contracts';
import { canonicalJson } from '@assent/validation';
import { applyEvent } from '../status/choices.rules';
import { type Entry, Ledger, type Stamp } from '../status/ledger.rules';
import type { EventRecord } from '../users/records.rules';
import { Status } from '../status/status.rules';
import { NotProved } from '../log/checkpoint.rules';
import type { LoggedEntry } from './journal.rules';

export type RankedEvent = Pick<EventRecord, 'content' | 'effective_at' | 'arrival'>;

export function isSameEvent(one: RankedEvent, other: RankedEvent): boolean {
  const textOf = ({ content, effective_at, arrival }: RankedEvent): string =>
    canonicalJson([content, effective_at, arrival]);
  return textOf(one) === textOf(other);
}

/** A user as their entries tell it, with no look at the rows that the API reads. */
export class ReplayedUser {
  readonly events = new Map<string, RankedEvent>();
  readonly edits: Entry[] = [];
  entries = 0;

  constructor(public person: Person) {}

  /** What stood at that moment. Without one, what stands. */
  status(atMs = Infinity): Status {
    const status = Status.of(this.edits.filter(([, , editedMs]) => editedMs <= atMs));
    const set = (path: Path, value: unknown, stamp: Stamp): void => {
      if (stamp.atMs <= atMs) status.set(path, value, stamp);
    };
    for (const event of this.events.values()) applyEvent({ set }, event);
    return status;
  }

  hasEdits(json: string): boolean {
    const ledger = new Ledger();
    for (const [path, value, atMs, arrival] of this.edits) ledger.set(path, value, { atMs, arrival });
    return canonicalJson(ledger.entries()) === canonicalJson(JSON.parse(json) as Entry[]);
  }

  absorb(other: ReplayedUser, offset: number): void {
    for (const [id, event] of other.events) this.events.set(id, { ...event, arrival: event.arrival + offset });
    for (const [path, value, atMs, arrival] of other.edits) this.edits.push([path, value, atMs, arrival + offset]);
    this.entries += other.entries;
  }
}

/** Plays one user's entries, oldest first. Until a merge, they are those of several users. */
export class HistoryReplay {
  private readonly users = new Map<string, ReplayedUser>();

  /** Edits, confirmations and deletions that were received after `untilMs` are left undone. */
  constructor(private readonly untilMs = Infinity) {}

  add(entry: LoggedEntry): void {
    const { type, event, previous_event: previous, merged_user: merged } = entry;
    const user = this.users.get(entry.user.id) ?? new ReplayedUser(entry.user);
    this.users.set(entry.user.id, user);
    user.person = entry.user;
    if (merged) {
      const other = this.users.get(merged.id);
      if (other?.entries !== merged.entries) throw new NotProved('Entries of a user who was merged in are missing.');
      user.absorb(other, merged.offset);
      this.users.delete(merged.id);
    }
    if (entry.sequence !== ++user.entries)
      throw new NotProved(`The history has entry ${entry.sequence} where entry ${user.entries} belongs.`);

    for (const edit of entry.edits ?? []) user.edits.push(edit);
    if (type !== 'event.created' && Date.parse(entry.received_at) > this.untilMs) return;
    if (event) {
      const effective_at = entry.effective_at ? new Date(entry.effective_at) : null;
      user.events.set(event.id, { content: event, effective_at, arrival: entry.arrival ?? 0 });
    } else if (previous) user.events.delete(previous.id);
  }

  /** `undefined` if there was no entry. */
  end(): ReplayedUser | undefined {
    if (this.users.size > 1) throw new NotProved('The history holds entries of another user.');
    return [...this.users.values()][0];
  }
}
