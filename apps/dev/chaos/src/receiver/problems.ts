import { isDeepStrictEqual } from 'node:util';
import type { StoredUser } from '../drive/look';
import { beliefFromEvents, beliefFromUsers, noStatuses } from './belief';
import type { Arrival } from './inbox';

/** A CRM knows people by name, so order must hold for each name too: across renames, merges, erasure and return. */
function* disorder(firsts: Arrival[]): Generator<string> {
  const last = new Map<string, number>();
  for (const { userId, names, sequence } of firsts) {
    for (const key of new Set([userId, ...names])) {
      if (sequence <= (last.get(key) ?? 0)) yield `For ${key}, webhook ${sequence} came after ${last.get(key)}`;
      last.set(key, sequence);
    }
  }
}

/** Only for users who are still there, since an erasure takes waiting deliveries with it. */
function* gaps({ id, eventIds }: StoredUser, firsts: Arrival[]): Generator<string> {
  for (const eventId of eventIds) {
    if (!firsts.some((arrival) => arrival.type === 'event.created' && arrival.event?.id === eventId))
      yield `No webhook announced the event ${eventId}`;
  }

  const own = firsts.filter(({ userId, user }) => userId === id && user);
  const created = own.map(({ type }) => type).lastIndexOf('user.created');
  if (created < 0) yield `No webhook announced the user ${id}`;
  const statuses = noStatuses();
  let version = 0;
  for (const { user, sequence } of own.slice(Math.max(0, created))) {
    if (!user) continue;
    const follows = !user.before || isDeepStrictEqual(user.before, statuses[user.regulation]);
    if (!follows || user.version > version + 1) yield `For ${id}, a webhook is missing before ${sequence}`;
    [statuses[user.regulation], version] = [user.status, user.version];
  }
}

/** Holds what a receiver got against the users that the API shows. */
export function webhookProblems(arrivals: Arrival[], stored: StoredUser[]): string[] {
  const seen = new Set<string>();
  const firsts = arrivals.filter(({ deliveryId }) => !seen.has(deliveryId) && seen.add(deliveryId));
  const problems = [...disorder(firsts), ...stored.flatMap((user) => [...gaps(user, firsts)])];

  const belief = beliefFromUsers(arrivals);
  const truth = new Map(stored.map(({ id, name, statuses }) => [id, { name, statuses }]));
  for (const id of new Set([...belief.keys(), ...truth.keys()])) {
    if (isDeepStrictEqual(belief.get(id), truth.get(id))) continue;
    const [believed, real] = [belief, truth].map((users) => JSON.stringify(users.get(id) ?? 'gone'));
    problems.push(`The receiver believes that ${id} is ${believed}, but they are ${real}`);
  }

  const fromEvents = beliefFromEvents(arrivals);
  for (const id of new Set([...fromEvents.keys(), ...truth.keys()])) {
    const [believed, real] = [fromEvents.get(id) ?? noStatuses(), truth.get(id)?.statuses ?? noStatuses()];
    if (isDeepStrictEqual(believed, real)) continue;
    problems.push(`By their events, ${id} has ${JSON.stringify(believed)}, but they have ${JSON.stringify(real)}`);
  }
  return problems;
}
