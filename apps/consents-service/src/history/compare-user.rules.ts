import { canonicalJson } from '@assent/validation';
import { choicesIn } from '../status/choices-column.rules';
import { type Entry, Ledger } from '../status/ledger.rules';
import { unpack } from '../packed-text/packed.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import { EMPTY, type Kind } from '../status/sections.rules';
import type { Status } from '../status/status.rules';
import type { LoggedEntry } from './journal.rules';
import { type ReplayedUser, digestOf, isSameEdits } from './replayed-user.rules';

/** Both what callers are shown, and the times that decide what a later write may override. */
export function isSameStatus(one: Status, other: Status): boolean {
  const textOf = (status: Status): string => {
    const shown = status.regulations.flatMap((regulation) =>
      (Object.keys(EMPTY) as Kind[]).map((kind) => {
        const json = unpack(status.json(regulation, kind));
        return kind === 'strings' ? json : (JSON.parse(json) as unknown);
      }),
    );
    const entries = status.entries().map((entry: Entry) => canonicalJson(entry));
    return canonicalJson([JSON.parse(`{${unpack(status.profileJson)}}`), shown, entries.sort()]);
  };
  return textOf(one) === textOf(other);
}

/** Finds where the rows that the API reads say something else than the history. Give it the entries, then the events. */
export class UserComparison {
  private readonly digests = new Map<string, string>();
  private readonly edits = new Ledger();
  private readonly problems: string[] = [];

  constructor(
    private readonly replayed: ReplayedUser,
    private readonly user: UserRecord,
  ) {}

  addEntry(entry: LoggedEntry): void {
    const event = this.replayed.apply(entry);
    this.replayed.copyEdits(entry, this.edits);
    if (event) this.digests.set(event.content.id, digestOf(event));
  }

  addEvent(event: EventRecord): void {
    const [logged, name] = [this.digests.get(event.id), JSON.stringify(event.id)];
    const isFiled =
      event.content.id === event.id &&
      event.organization_id === this.user.organization_id &&
      event.created_at.getTime() === Date.parse(event.content.created_at);
    if (!logged) this.problems.push(`has the event ${name}, which their history lacks`);
    else if (!isFiled || logged !== digestOf(event))
      this.problems.push(`has the event ${name} otherwise than their history`);
    this.digests.delete(event.id);
  }

  /** `choices` is the JSON of the column that audiences read, unless it is out of date. */
  end(choices: string | null): string[] {
    const { replayed, user, problems } = this;
    if (replayed.entries !== user.entries) problems.push(`has ${replayed.entries} entries instead of ${user.entries}`);
    if (replayed.person.id !== user.id || replayed.person.organization_user_id !== user.organization_user_id)
      problems.push('has another ID than their history gives');
    for (const id of this.digests.keys()) problems.push(`lacks the event ${JSON.stringify(id)}`);
    if (!isSameEdits(this.edits, user.edits) || !isSameStatus(replayed.status, user.status))
      problems.push('has another status than their history gives');
    else if (choices !== null && canonicalJson(JSON.parse(choices) as object) !== canonicalJson(choicesIn(user.status)))
      problems.push('has other choices for audiences than their status gives');
    return problems;
  }
}
