import { type Assignment, type Path, choicesOf, isGrant, isWithdrawal } from '@assent/choices';
import type { ConsentEvent } from '@assent/event-schema';
import { eventAssignments } from './assignments.rules';
import { type Stamp, isBefore } from './ledger.rules';
import type { EventRecord } from '../users/records.rules';
import type { Status } from './status.rules';

/** In `refusals_effective_at`: every purpose, channel and vendor. */
export const EVERYTHING = '*';

/** In a status's ledger, the field of a purpose that holds the version and language of its `enabled`. */
export const WORDING = 'wording';

/** How `refusals_effective_at` names a purpose, a channel or a vendor. */
export const itemOf = ([, kind, id]: Path): string => `${kind}/${id}`;

/** Whether the status says so already. */
export function holds(status: Status, [path, value]: Assignment): boolean {
  const standing = status.get(path)?.[1];
  if (value === null && path[3] === 'values' && path.length === 4) {
    return !status.entries(path[0]).some(([other, set]) => set && other.slice(0, 4).join('\0') === path.join('\0'));
  }
  return value === false ? standing === false : (standing || null) === (value || null);
}

/** Whether one of these would grant what the person has withdrawn after `since`. */
export function undoesWithdrawal(status: Status, choices: Assignment[], since: Stamp): boolean {
  return choices.filter(isGrant).some(([path]) => {
    const [, value, atMs, arrival] = status.get(path) ?? [path, true, 0, 0];
    return !value && isBefore(since, { atMs, arrival });
  });
}

/** Whether one of these grants would replace anything else that the person has chosen after `sinceMs`. */
export function undoesChoice(status: Status, choices: Assignment[], sinceMs: number): boolean {
  return choices.some(
    (choice) => isGrant(choice) && !holds(status, choice) && (status.get(choice[0])?.[2] ?? 0) > sinceMs,
  );
}

/** Whether the event withdraws something that a later grant keeps granted. */
export function isRefusalSuperseded(status: Status, { regulation, consents }: ConsentEvent): boolean {
  return choicesOf(regulation, consents).some(([path, value]) => !value && status.get(path)?.[1]);
}

/** From when the event's withdrawals of one item count, if that is later than the event itself. Otherwise 0. */
export function refusalsFromMs({ refusals_effective_at: later }: ConsentEvent, item: string): number {
  if (!later) return 0;
  return Math.max(Date.parse(later[EVERYTHING] as string) || 0, Date.parse(later[item] as string) || 0);
}

/** A pending event has no effective time, and sets nothing. A withdrawal may count from later than its event. */
export function applyEvent(
  status: Pick<Status, 'set'>,
  { content, effective_at, arrival }: Pick<EventRecord, 'content' | 'effective_at' | 'arrival'>,
): void {
  if (!effective_at) return;
  const stamp = { atMs: effective_at.getTime(), arrival };
  const stampOf = (assignment: Assignment): Stamp =>
    content.refusals_effective_at && isWithdrawal(assignment)
      ? { atMs: Math.max(stamp.atMs, refusalsFromMs(content, itemOf(assignment[0]))), arrival }
      : stamp;
  for (const assignment of eventAssignments(content)) status.set(assignment[0], assignment[1], stampOf(assignment));

  for (const { id, enabled, version, language } of content.consents.purposes ?? []) {
    if (enabled === undefined || (version ?? language) === undefined) continue;
    const choice: Assignment = [[content.regulation, 'purposes', id, 'enabled'], enabled];
    status.set([content.regulation, 'purposes', id, WORDING], { version, language }, stampOf(choice));
  }
}
