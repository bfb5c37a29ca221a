import { canonicalJson } from '@assent/validation';
import type { Entry } from '../status/ledger.rules';
import { unpack } from '../packed-text/packed.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import { EMPTY, type Kind } from '../status/sections.rules';
import type { Status } from '../status/status.rules';
import { type ReplayedUser, isSameEvent } from './replayed-user.rules';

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

/** Where the rows that the API reads say something else than the user's history. */
export function differencesFrom(replayed: ReplayedUser, user: UserRecord, events: EventRecord[]): string[] {
  const problems: string[] = [];
  if (replayed.entries !== user.entries) problems.push(`has ${replayed.entries} entries instead of ${user.entries}`);
  if (replayed.person.id !== user.id || replayed.person.organization_user_id !== user.organization_user_id)
    problems.push('has another ID than their history gives');

  const missing = new Set(replayed.events.keys());
  for (const event of events) {
    const logged = replayed.events.get(event.id);
    const isFiled =
      event.content.id === event.id &&
      event.organization_id === user.organization_id &&
      event.created_at.getTime() === Date.parse(event.content.created_at);
    if (!logged) problems.push(`has the event ${JSON.stringify(event.id)}, which their history lacks`);
    else if (!isFiled || !isSameEvent(logged, event))
      problems.push(`has the event ${JSON.stringify(event.id)} otherwise than their history`);
    missing.delete(event.id);
  }
  for (const id of missing) problems.push(`lacks the event ${JSON.stringify(id)}`);

  if (!replayed.hasEdits(user.edits) || !isSameStatus(replayed.status(), user.status))
    problems.push('has another status than their history gives');
  return problems;
}
