import type { ImportOptions } from '@assent/contracts';
import { DEFAULT_REGULATION, type EventInput } from '@assent/event-schema';
import type { EventHistory } from '../../events/add-event.rules';
import { hashOf } from '../content-hash.rules';
import type { ListEntry } from './list-reader.rules';

export interface Subject {
  purposes: string[];
  regulation: string;
  /** The same for the same people without dates, however the file was saved. */
  undatedHash: string;
}

export interface ListEvent {
  event: EventInput & { id: string };
  history: EventHistory;
  yieldsInTie: boolean;
}

export function subjectOf(
  { purpose = [], regulation = DEFAULT_REGULATION }: ImportOptions,
  undatedHash: string,
): Subject {
  return { purposes: [...new Set(purpose)].sort(), regulation, undatedHash };
}

/**
 * The event has the same ID on every run. For a refusal with no date that holds only within one list: in a later list,
 * it may be a new refusal by someone who had come back.
 */
export function eventFor(
  { id, enabled = false, date, optIn, optInMs, reason }: ListEntry,
  subject: Subject,
): ListEvent {
  const iso = (ms: number): string => new Date(ms).toISOString();
  const content = {
    regulation: subject.regulation,
    user: { organization_user_id: id },
    consents: { purposes: subject.purposes.map((purpose) => ({ id: purpose, enabled })) },
    source: { type: 'import' },
    ...(date && { created_at: iso(date.ms) }),
    // Nobody knows whether a grant of the same day came first.
    ...(!enabled && date?.untilMs && { refusals_effective_at: { '*': iso(date.untilMs) } }),
  };
  const event: ListEvent['event'] = {
    id: `list-${hashOf(date ? content : [content, subject.undatedHash])}`,
    ...content,
  };
  // The details are no part of the ID: a choice is the same with and without them.
  if (optIn ?? reason) event.metadata = { ...(optInMs === undefined && optIn), ...(reason && { reason }) };
  const at = iso(Math.min(date?.ms ?? Infinity, Date.now()));
  return { event, history: { effectiveAt: at, updatedAt: at }, yieldsInTie: enabled };
}

/** The grant that someone who has left had given. */
export function earlierOptIn({ id, optInMs, optIn }: ListEntry, subject: Subject): ListEvent | undefined {
  return optInMs === undefined ? undefined : eventFor({ id, enabled: true, date: { ms: optInMs }, optIn }, subject);
}

const DOES = { bounce: 'bounced', complaint: 'complained', manual: 'must not be contacted' };

/** Such as "ana@example.com: subscribed on 1 February 2024". */
export function inPlainWords({ id, enabled, date, suppress }: ListEntry, timeZone = 'UTC'): string {
  const when = date
    ? `on ${new Date(date.ms).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone })}`
    : 'as of now';
  const choice = enabled === undefined ? [] : [`${enabled ? 'subscribed' : 'unsubscribed'} ${when}`];
  return `${id}: ${[...choice, ...(suppress ? [DOES[suppress]] : [])].join(', and ')}`;
}
