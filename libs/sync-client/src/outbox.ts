import type { Api } from './api';
import type { Entry, Queue } from './queue';
import { fingerprint, randomUuid } from './rules';
import { GROUPS, type Lists } from './sections';
import type { User } from './types';

/** In characters of choices. With each event's user added, a request stays within the server's limits. */
const BATCH_LENGTH = 12_000;
const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 300_000;

export interface Outbox {
  /** Whether the choice will outlast this page. */
  add(entry: Omit<Entry, 'id' | 'atMs'> & Partial<Entry>): boolean;
  /** Lets the user's choices be sent. */
  admit(user: User): void;
  /** Those made on this device ID with nobody logged in, sent or not. */
  anonymous(deviceId: string): Entry[];
  remove(entry: Entry): void;
  /** Drops the anonymous choices that were kept for a login, but for those of one device ID. */
  forgetSent(keptDeviceId?: string): void;
  unsent(owner?: string): Entry[];
  /** Sends one user's choices, or the anonymous ones. Gives the reason if some remain. */
  flush(owner?: string): Promise<string | undefined>;
  flushAll(): Promise<unknown>;
}

/** Some of a user's choices have reached the server. */
export interface Delivery {
  owner: string;
  /** One was not sent at once, so it may have lost to a newer one. */
  isLate: boolean;
  /** Set if some were made before the login: whether the account said otherwise. */
  conflict?: boolean;
}

function covers(newer: Lists, older: Lists): boolean {
  return GROUPS.every((group) => {
    const ids = new Set(Object.values(newer[group]).flat());
    return Object.values(older[group]).every((list) => list.every((id) => ids.has(id)));
  });
}

/**
 * Gets choices to the server. Each goes out under the user who made it or not at all, so after a reload those of an
 * earlier user wait for that user. Nothing is locked: the server stores a repeat once, whichever tab sends it.
 */
export function createOutbox(queue: Queue, api: Api, onDelivery: (delivery: Delivery) => void): Outbox {
  const untried = new Set<string>();
  const users = new Map<string | undefined, User | undefined>([[undefined, undefined]]);
  let retryMs = FIRST_RETRY_MS;
  let retry: ReturnType<typeof setTimeout> | undefined;
  let lastMs = 0;

  const unsent = (owner?: string): Entry[] => queue.all().filter((entry) => entry.owner === owner && !entry.sent);
  const flushAll = (): Promise<unknown> => Promise.all([...users.keys()].map(flush));

  async function flush(owner?: string): Promise<string | undefined> {
    let length = 0;
    const batch = unsent(owner).filter(
      (entry, index) => (length += JSON.stringify(entry).length) < BATCH_LENGTH || !index,
    );
    if (batch.length === 0) return undefined;

    const isLate = batch.filter(({ id }) => !untried.delete(id)).length > 0;
    const { status, name, message, results } = await api.post(
      'events',
      batch.map(({ id, atMs, lists, action, deviceId, alias, joins, wording }) => ({
        ...api.message(alias ?? deviceId, users.get(owner)),
        type: 'consent.given',
        id,
        created_at: new Date(atMs),
        parameters: { ...lists, action, wording, on_conflict: joins ? 'refusal' : undefined },
      })),
    );
    // A login may have claimed some in the meantime.
    const entries = unsent(owner).filter((entry) => batch.some(({ id }) => id === entry.id));

    if (name === 'Forbidden' && !owner && batch.some(({ alias }) => !alias)) {
      const alias = randomUuid();
      for (const entry of entries) queue.put({ ...entry, alias });
    } else if (status === 200 || name === 'BadRequest' || name === 'PayloadTooLarge') {
      // What the server finds wrong will never pass, and must not hold up what follows.
      if (message) console.warn(`Assent refused a choice: ${message}`);
      retryMs = FIRST_RETRY_MS;
      for (const entry of entries) {
        if (owner) queue.remove(entry);
        else queue.put({ ...entry, sent: true });
      }
      const conflict = batch.some(({ joins }) => joins) ? results?.some((result) => result.conflict) : undefined;
      if (owner) onDelivery({ owner, isLate, conflict });
    } else {
      // An expired digest is cured by the next login, not by waiting.
      if (status !== 401) {
        clearTimeout(retry);
        retry = setTimeout(() => void flushAll(), retryMs);
        retryMs = Math.min(retryMs * 2, LONGEST_RETRY_MS);
      }
      return message ?? `Status ${status}`;
    }
    return flush(owner);
  }

  return {
    add(given) {
      for (const entry of queue.all())
        if (
          entry.sent &&
          !given.owner &&
          entry.deviceId === given.deviceId &&
          !given.atMs &&
          covers(given.lists, entry.lists)
        )
          queue.remove(entry);
      // Two choices of one millisecond keep their order.
      const entry = { id: randomUuid(), ...given, atMs: given.atMs ?? (lastMs = Math.max(Date.now(), lastMs + 1)) };
      if (!given.atMs) untried.add(entry.id);
      return queue.put(entry);
    },
    admit: (user) => void users.set(fingerprint(user.organizationUserId), user),
    anonymous: (deviceId) => queue.all().filter((entry) => !entry.owner && entry.deviceId === deviceId),
    remove: (entry) => queue.remove(entry),
    forgetSent(keptDeviceId) {
      for (const entry of queue.all()) if (entry.sent && entry.deviceId !== keptDeviceId) queue.remove(entry);
    },
    unsent,
    flush,
    flushAll,
  };
}
