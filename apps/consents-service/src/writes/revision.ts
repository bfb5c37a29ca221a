import { createHash, randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Change } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { type ConsentEvent, DEFAULT_REGULATION } from '@assent/event-schema';
import { MAX_BODY_BYTES, jsonBytes } from '@assent/validation';
import type { EventRow } from '../events/event.entity';
import { eventAssignments } from '../status/assignments';
import { type Assignment, type Entry, Ledger } from '../status/ledger';
import { type Status, statusOf } from '../status/status';
import type { UserLookup } from '../users/known-users';
import { presentUser } from '../users/present-user';
import type { UserRow } from '../users/user.entity';

/** Cleared values take no room in a status, but each is remembered. No status within its size limit has this many. */
const MAX_ENTRIES = 70_000;

/**
 * One write to one locked user, worked out in memory. It touches nothing until it is added to a changeset, so a write
 * that is refused leaves no trace on those that share its transaction.
 */
export class Revision {
  readonly user: UserRow;
  /** The time of receipt. It never runs backwards for a user, whatever the clocks of two replicas say. */
  readonly receivedAt: Date;
  readonly newIds: string[] = [];
  readonly newEvents: EventRow[] = [];
  readonly changes: Change[] = [];
  /** The event that this write is about, if it is about one. */
  source?: ConsentEvent;
  private ledger: Ledger;

  private constructor(
    private readonly before: UserRow,
    readonly isNew: boolean,
    nowMs: number,
  ) {
    this.receivedAt = new Date(Math.max(nowMs, before.last_received_at.getTime()));
    this.user = { ...before, last_received_at: this.receivedAt };
    this.ledger = new Ledger(before.ledger);
  }

  static of(user: UserRow, nowMs: number = Date.now()): Revision {
    return new Revision(user, false, nowMs);
  }

  static ofNewUser(
    { organizationId, id = randomUUID(), organizationUserId }: UserLookup,
    nowMs = Date.now(),
  ): Revision {
    const now = new Date(nowMs);
    const user: UserRow = {
      ref: randomUUID(),
      organization_id: organizationId,
      id,
      organization_user_id: organizationUserId ?? null,
      // Derived, so that someone who is erased and comes back keeps their place in each subscriber's queue.
      user_key: createHash('sha256')
        .update(`${organizationId} ${organizationUserId ?? id}`)
        .digest('hex')
        .slice(0, 32),
      version: 1,
      arrivals: 0,
      last_received_at: now,
      ledger: [],
      edits: [],
      created_at: now,
      updated_at: now,
    };
    const revision = new Revision(user, true, nowMs);
    revision.newIds.push(id);
    return revision;
  }

  nextArrival(): number {
    return ++this.user.arrivals;
  }

  identifyAs(organizationUserId: string | undefined): void {
    if (organizationUserId !== undefined) this.user.organization_user_id = organizationUserId;
  }

  /** A pending event has no effective time, and sets nothing. */
  apply({ content, effective_at, arrival }: EventRow): void {
    if (effective_at) this.ledger.apply(eventAssignments(content), { atMs: effective_at.getTime(), arrival });
  }

  /** Writes to the profile directly. */
  edit(assignments: Assignment[]): void {
    const stamp = { atMs: this.receivedAt.getTime(), arrival: this.nextArrival() };
    this.ledger.apply(assignments, stamp);
    this.user.edits = new Ledger(this.user.edits).apply(assignments, stamp).entries();
  }

  /** Forgets every event, so that those that remain can be applied again. */
  forgetEvents(): void {
    this.ledger = new Ledger(this.user.edits);
  }

  /** Completes `user`, and adds what subscribers must hear about them to `changes`. */
  finish(): void {
    this.user.ledger = this.ledger.entries();
    const status = statusOf(this.user.ledger);
    assertFits(status, this.before.ledger, this.user.ledger);

    if (!this.isNew) return this.announceUpdates(status);
    const regulation = this.source?.regulation;
    const entity = presentUser(this.user, regulation ?? DEFAULT_REGULATION, status);
    this.changes.push({ type: 'user.created', regulation, parameters: { entity } });
  }

  private announceUpdates(status: Status): void {
    const { before, user, source } = this;
    const oldStatus = statusOf(before.ledger);
    const regulations: (string | undefined)[] = [
      ...new Set([...oldStatus.byRegulation.keys(), ...status.byRegulation.keys()]),
    ].filter((name) => !isDeepStrictEqual(oldStatus.byRegulation.get(name), status.byRegulation.get(name)));

    if (regulations.length === 0) {
      const sameId = before.organization_user_id === user.organization_user_id;
      if (sameId && isDeepStrictEqual(oldStatus.profile, status.profile)) return;
      regulations.push(source?.regulation);
    }
    user.version++;
    user.updated_at = this.receivedAt;

    // A new pending event can give a user their organization user ID, but only its confirmation is an update.
    if (this.newEvents.some(({ effective_at }) => !effective_at)) return;
    for (const regulation of regulations) {
      const shown = regulation ?? DEFAULT_REGULATION;
      const entities = {
        old_entity: presentUser(before, shown, oldStatus),
        new_entity: presentUser(user, shown, status),
      };
      this.changes.push({ type: 'user.updated', regulation, parameters: { source, ...entities } });
    }
  }
}

const sizeOf = ({ profile, byRegulation }: Status): number => jsonBytes([profile, ...byRegulation.values()]);

/** `false` is a byte longer than `true`, and a full status must never be why a refusal is turned away. */
const withoutChoices = (entries: Entry[]): unknown[] =>
  entries.map(([path, value]) => [path, typeof value === 'boolean' || value === null ? 0 : value]);

function assertFits(status: Status, before: Entry[], after: Entry[]): void {
  if (after.length <= MAX_ENTRIES && sizeOf(status) <= MAX_BODY_BYTES) return;
  if (jsonBytes(withoutChoices(after)) <= jsonBytes(withoutChoices(before))) return;
  const limit = after.length > MAX_ENTRIES ? `${MAX_ENTRIES} values, cleared ones included` : '256 KB';
  throw new AssentError('BadRequest', `The user's status with its metadata would exceed the limit of ${limit}.`);
}
