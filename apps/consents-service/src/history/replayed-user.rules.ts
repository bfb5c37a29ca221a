import type { Path } from '@assent/choices';
import type { Person } from '@assent/contracts';
import { canonicalJson } from '@assent/validation';
import { applyEvent } from '../status/choices.rules';
import { type Entry, Ledger, type Stamp } from '../status/ledger.rules';
import type { EventRecord } from '../users/records.rules';
import { Status } from '../status/status.rules';
import { NotProved } from '../log/checkpoint.rules';
import { sha256 } from '../log/merkle.rules';
import type { LoggedEntry } from './journal.rules';

export type RankedEvent = Pick<EventRecord, 'content' | 'effective_at' | 'arrival'>;

/** Equal for events that say the same and rank the same. */
export function digestOf({ content, effective_at, arrival }: RankedEvent): string {
  return sha256(Buffer.from(canonicalJson([content, effective_at, arrival]))).toString('base64');
}

const placeOf = ({ user, sequence }: LoggedEntry): string => `${sequence} ${user.id}`;

/** A user as their entries tell it, with no look at the rows that the API reads. */
export class ReplayedUser {
  /** By ID: the entry that holds each event's last state, and its rank. The events together may not fit in memory. */
  readonly events = new Map<string, { place: string; arrival: number }>();
  readonly edits = new Ledger();
  /** Whole once every entry has been given to `apply`. */
  readonly status = new Status();
  entries = 0;

  constructor(
    public person: Person,
    private readonly untilMs = Infinity,
  ) {}

  /** Gives the entry's event, if it still stands as the entry has it. */
  apply(entry: LoggedEntry): RankedEvent | undefined {
    const last = entry.event && this.events.get(entry.event.id);
    if (!entry.event || last?.place !== placeOf(entry)) return undefined;
    const effective_at = entry.effective_at ? new Date(entry.effective_at) : null;
    const event = { content: entry.event, effective_at, arrival: last.arrival };
    const set = (path: Path, value: unknown, stamp: Stamp): void => {
      if (stamp.atMs <= this.untilMs) this.status.set(path, value, stamp);
    };
    applyEvent({ set }, event);
    return event;
  }

  edit(edits: Entry[], offset = 0): void {
    for (const [path, value, atMs, arrival] of edits)
      if (atMs <= this.untilMs) this.edits.set(path, value, { atMs, arrival: arrival + offset });
  }

  hasEdits(json: string): boolean {
    return canonicalJson(this.edits.entries()) === canonicalJson(JSON.parse(json) as Entry[]);
  }

  absorb(other: ReplayedUser, offset: number): void {
    for (const [id, event] of other.events) this.events.set(id, { ...event, arrival: event.arrival + offset });
    this.edit(other.edits.entries(), offset);
    this.entries += other.entries;
  }
}

/**
 * Plays one user's entries, oldest first. Until a merge, they are those of several users. This first pass finds out
 * which events stand. For the status, give the entries once more to `apply` of the user whom it ends with.
 */
export class HistoryReplay {
  private readonly users = new Map<string, ReplayedUser>();

  /** Edits, confirmations and deletions that were received after `untilMs` are left undone. */
  constructor(private readonly untilMs = Infinity) {}

  add(entry: LoggedEntry): void {
    const { type, event, previous_event: previous, merged_user: merged } = entry;
    const user = this.users.get(entry.user.id) ?? new ReplayedUser(entry.user, this.untilMs);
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

    user.edit(entry.edits ?? []);
    if (type !== 'event.created' && Date.parse(entry.received_at) > this.untilMs) return;
    if (event) user.events.set(event.id, { place: placeOf(entry), arrival: entry.arrival ?? 0 });
    else if (previous) user.events.delete(previous.id);
  }

  /** `undefined` if there was no entry. */
  end(): ReplayedUser | undefined {
    if (this.users.size > 1) throw new NotProved('The history holds entries of another user.');
    const [user] = this.users.values();
    user?.status.setAll(user.edits.entries());
    return user;
  }
}
