import type { Path } from '@assent/choices';
import type { Person } from '@assent/contracts';
import { canonicalJson, jsonBytes } from '@assent/validation';
import { applyEvent } from '../status/choices.rules';
import type { Entry, Ledger, Stamp } from '../status/ledger.rules';
import type { EventRecord } from '../users/records.rules';
import { StatusReplay } from '../status/status-replay.rules';
import type { Status } from '../status/status.rules';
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
  entries = 0;
  /** By the ID of a user who was merged in: how far their arrivals have moved up. */
  private readonly offsets = new Map<string, number>();
  private readonly replay = new StatusReplay();

  constructor(
    public person: Person,
    private readonly untilMs = Infinity,
  ) {}

  /** Whole once every entry has been given to `apply`. */
  get status(): Status {
    return this.replay.status;
  }

  /** Gives the entry's event, if it still stands as the entry has it. */
  apply(entry: LoggedEntry): RankedEvent | undefined {
    const set = (path: Path, value: unknown, stamp: Stamp): void => {
      if (stamp.atMs <= this.untilMs) this.status.set(path, value, stamp);
    };
    const event = this.standingEventIn(entry);
    if (event) applyEvent({ set }, event);
    this.copyEdits(entry, { set });
    this.replay.weigh(jsonBytes([event, entry.edits]));
    return event;
  }

  /** Sets what the entry wrote to the profile directly. */
  copyEdits({ user, edits = [] }: LoggedEntry, target: Pick<Ledger, 'set'>): void {
    const offset = this.offsets.get(user.id) ?? 0;
    for (const [path, value, atMs, arrival] of edits) target.set(path, value, { atMs, arrival: arrival + offset });
  }

  absorb(other: ReplayedUser, offset: number): void {
    for (const [id, event] of other.events) this.events.set(id, { ...event, arrival: event.arrival + offset });
    for (const [id, moved] of other.offsets.set(other.person.id, 0)) this.offsets.set(id, moved + offset);
    this.entries += other.entries;
  }

  private standingEventIn(entry: LoggedEntry): RankedEvent | undefined {
    const last = entry.event && this.events.get(entry.event.id);
    if (!entry.event || last?.place !== placeOf(entry)) return undefined;
    const effective_at = entry.effective_at ? new Date(entry.effective_at) : null;
    return { content: entry.event, effective_at, arrival: last.arrival };
  }
}

export function isSameEdits(logged: Ledger, storedJson: string): boolean {
  return canonicalJson(logged.entries()) === canonicalJson(JSON.parse(storedJson) as Entry[]);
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

    if (type !== 'event.created' && Date.parse(entry.received_at) > this.untilMs) return;
    if (event) user.events.set(event.id, { place: placeOf(entry), arrival: entry.arrival ?? 0 });
    else if (previous) user.events.delete(previous.id);
  }

  /** `undefined` if there was no entry. */
  end(): ReplayedUser | undefined {
    if (this.users.size > 1) throw new NotProved('The history holds entries of another user.');
    return [...this.users.values()][0];
  }
}
