import { isDeepStrictEqual } from 'node:util';
import type { Choices } from '@assent/test-stack';

export interface Acknowledged {
  id: string;
  user: string;
  purpose: string;
  enabled: boolean;
  byLink: boolean;
}

export interface StoredUser {
  user: string;
  version: number;
  choices: Choices;
  /** In order. */
  events: { id: string; choices: Choices }[];
}

/** A webhook about an event has `eventId`. One about a user has `version` and `choices`. */
export interface Arrival {
  deliveryId: string;
  sequence: number;
  user: string;
  eventId?: string;
  version?: number;
  choices?: Choices;
}

export interface Evidence {
  /** In the order of their acknowledgement. */
  acknowledged: Acknowledged[];
  stored: StoredUser[];
  /** In the order of their arrival, repeats included. */
  arrivals: Arrival[];
}

function* storageProblems({ acknowledged, stored }: Evidence): Generator<string> {
  const copies = new Map<string, number>();
  for (const { user, events } of stored)
    for (const { id } of events) copies.set(`${user} ${id}`, (copies.get(`${user} ${id}`) ?? 0) + 1);
  for (const { user, id } of acknowledged) {
    const count = copies.get(`${user} ${id}`) ?? 0;
    if (count !== 1) yield `The acknowledged ${id} is stored ${count} times`;
  }

  for (const { user, choices, events } of stored) {
    const replay = Object.assign({}, ...events.map((event) => event.choices)) as Choices;
    if (!isDeepStrictEqual(choices, replay)) yield `The status of ${user} differs from the replay of its events`;
  }

  const last = new Map(acknowledged.map((choice) => [`${choice.user} ${choice.purpose}`, choice]));
  for (const { id, user, purpose, enabled } of last.values()) {
    if (stored.find((row) => row.user === user)?.choices[purpose] !== enabled)
      yield `The acknowledged ${id} was overridden`;
  }
}

function* webhookProblems({ user, version, choices, events }: StoredUser, firstArrivals: Arrival[]): Generator<string> {
  const own = firstArrivals.filter((arrival) => arrival.user === user);
  if (own.some(({ sequence }, index) => sequence <= (own[index - 1]?.sequence ?? 0)))
    yield `Webhooks for ${user} arrived out of order`;

  const eventIds = own.flatMap(({ eventId }) => eventId ?? []);
  if (
    !isDeepStrictEqual(
      eventIds,
      events.map(({ id }) => id),
    )
  )
    yield `The event webhooks for ${user} are not its events, once each and in order`;

  const updates = own.filter((arrival) => arrival.version !== undefined);
  const hasEveryVersion =
    updates.length === version && updates.every((arrival, index) => arrival.version === index + 1);
  if (!hasEveryVersion) yield `The user webhooks for ${user} are not its versions, once each and in order`;
  if (!isDeepStrictEqual(updates.at(-1)?.choices, choices)) yield `The receiver ended with another status for ${user}`;
}

/** Holds a run against Assent's promise. */
export function check(evidence: Evidence): { counts: Record<string, number>; problems: string[] } {
  const { acknowledged, stored, arrivals } = evidence;
  const seen = new Set<string>();
  const firstArrivals = arrivals.filter(({ deliveryId }) => !seen.has(deliveryId) && seen.add(deliveryId));
  return {
    counts: {
      'Acknowledged events': acknowledged.length,
      '  of them link clicks': acknowledged.filter(({ byLink }) => byLink).length,
      'Stored events': stored.reduce((sum, { events }) => sum + events.length, 0),
      'Statuses replayed': stored.length,
      'Webhooks that arrived': firstArrivals.length,
      'Repeated arrivals (allowed)': arrivals.length - firstArrivals.length,
    },
    problems: [...storageProblems(evidence), ...stored.flatMap((user) => [...webhookProblems(user, firstArrivals)])],
  };
}
