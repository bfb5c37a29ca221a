import { randomUUID } from 'node:crypto';
import { type Assignment, choicesOf, isWithdrawal } from '@assent/choices';
import { type ConsentEvent, DEFAULT_REGULATION } from '@assent/event-schema';
import { shownPurposes } from '../catalogue/shown-purposes.rules';
import { type NewChange, changeOf, deletionOf } from '../outbox/changes.rules';
import { applyEvent } from '../status/choices.rules';
import { type Details, Journal, type LoggedEntry } from '../history/journal.rules';
import type { KnownUsers } from './known-users.rules';
import { type Entry, Ledger, stampOf } from '../status/ledger.rules';
import { assertChangesFit, assertEditsFit, assertStatusFits, tooManyEdits } from '../status/limits.rules';
import type { EventRecord, NewEventRecord, UserLookup, UserRecord } from './records.rules';
import { isSameJson, kindOf, regulationOf } from '../status/sections.rules';
import { Status } from '../status/status.rules';
import { foldId, userKeyOf, userKeysOf } from './user-ids.rules';
import { userPieces } from '../status/user-json.rules';

function editsOf(user: UserRecord): Entry[] {
  const edits = JSON.parse(user.edits) as Entry[] | null;
  if (!edits) throw tooManyEdits();
  return edits;
}

/**
 * One write to one locked user, worked out in memory. It touches nothing until it is added to a batch, so a write
 * that is refused leaves no trace on those that share its transaction.
 */
export class UserDraft {
  readonly user: UserRecord;
  /** The time of receipt. It never runs backwards for a user, whatever the clocks of two replicas say. */
  readonly receivedAt: Date;
  /** The same, as the API shows it. */
  readonly receivedText: string;
  readonly newIds: string[] = [];
  readonly newEvents: NewEventRecord[] = [];
  /** IDs that become this user's former ones (`true`), and former IDs of anyone that this user takes (`false`). */
  readonly formerIds = new Map<string, boolean>();
  readonly changes: NewChange[] = [];
  readonly journal: Journal;
  /** The user who goes into this one. Their events' arrivals move up by `offset`. */
  absorbed?: { user: UserRecord; offset: number };
  /** The event that this write is about, if it is about one, also as packed JSON. */
  source?: { event: ConsentEvent; packed: string };
  /** An event was too large to record the wording of its choices. */
  lacksWording = false;
  private readonly relatedKeys: string[] = [];
  private isFinished = false;

  private constructor(
    readonly before: UserRecord,
    readonly isNew: boolean,
    nowMs: number,
  ) {
    this.receivedAt = new Date(Math.max(nowMs, before.last_received_at.getTime()));
    this.receivedText = this.receivedAt.toISOString();
    this.user = { ...before, last_received_at: this.receivedAt, status: before.status.copy() };
    this.journal = new Journal(before);
  }

  static of(user: UserRecord, nowMs: number = Date.now()): UserDraft {
    return new UserDraft(user, false, nowMs);
  }

  static ofNewUser(lookup: UserLookup, known: KnownUsers, nowMs: number = Date.now()): UserDraft {
    const { organizationId, id = randomUUID(), organizationUserId: ownId } = lookup;
    const now = new Date(nowMs);
    const isMatched = known.matchesEmail(organizationId);
    const user: UserRecord = {
      ref: randomUUID(),
      organization_id: organizationId,
      id,
      organization_user_id: ownId ?? null,
      is_matched: isMatched,
      user_key: userKeyOf(organizationId, ownId === undefined ? id : isMatched ? foldId(ownId) : ownId),
      version: 1,
      arrivals: 0,
      entries: 0,
      last_received_at: now,
      status: new Status(),
      catalogue: known.catalogues.get(organizationId),
      edits: '[]',
      device_bytes: 0,
      repeated_at: null,
      created_at: now.toISOString(),
      updated_at: now.toISOString(),
    };
    const draft = new UserDraft(user, true, nowMs);
    draft.newIds.push(id);
    if (ownId !== undefined && lookup.id !== undefined) draft.relatedKeys.push(userKeyOf(organizationId, id));
    return draft;
  }

  get status(): Status {
    return this.user.status;
  }

  nextArrival(): number {
    return ++this.user.arrivals;
  }

  /** Puts into their history what has just been done to the user. */
  note(type: LoggedEntry['type'], details?: Details): void {
    this.journal.note(type, this.user, this.receivedText, details);
  }

  /** Gives the user an organization user ID, or another one. */
  rename(organizationUserId: string, known: KnownUsers, { takes = true } = {}): void {
    const { organization_id: organizationId, organization_user_id: old } = this.user;
    if (organizationUserId === old) return;
    // Spelling one's ID otherwise takes it from nobody: its former owner must still get the refusals that name it.
    const isRespelt = old !== null && known.matchesEmail(organizationId) && foldId(old) === foldId(organizationUserId);
    const former = known.formerOwner({ organizationId, organizationUserId });
    if (!isRespelt || !former || former.user.ref === this.user.ref) {
      if (takes) this.take(organizationUserId, known);
      if (this.formerIds.get(organizationUserId)) this.formerIds.set(organizationUserId, false);
      if (old !== null) this.formerIds.set(old, true);
    }
    this.relatedKeys.push(...userKeysOf(organizationId, [old, organizationUserId]));
    this.user.organization_user_id = organizationUserId;
    this.user.is_matched = known.matchesEmail(organizationId);
    this.note('user.renamed', { previous_organization_user_id: old });
  }

  /** From now on, refusals that name this ID are this user's alone, and not also its former owner's. */
  take(organizationUserId: string, known: KnownUsers): void {
    const former = known.formerOwner({ organizationId: this.user.organization_id, organizationUserId });
    if (former) this.formerIds.set(former.id, false);
  }

  apply(event: EventRecord): void {
    applyEvent(this.status, event);
  }

  /** Writes to the profile directly. */
  edit(assignments: Assignment[], atMs: number = this.receivedAt.getTime()): void {
    if (assignments.length === 0) return;
    const arrival = this.nextArrival();
    const edits = assignments.map(([path, value]): Entry => [path, value, atMs, arrival]);
    this.keepEdits(edits);
    this.status.setAll(edits);
    this.note(this.user.entries === 0 ? 'user.created' : 'user.updated', { edits });
  }

  /** Forgets every event, so that those that remain can be applied again. */
  forgetEvents(): void {
    this.user.status = Status.of(editsOf(this.user));
  }

  /** Takes in another user. Every value keeps its time, and so the later one stands. */
  absorb(other: UserRecord): void {
    const offset = this.user.arrivals;
    const moved = (entries: Entry[]): Entry[] =>
      entries.map(([path, value, atMs, n]) => [path, value, atMs, n + offset]);
    this.status.setAll(moved(other.status.entries()));
    this.keepEdits(moved(editsOf(other)));

    this.user.arrivals += other.arrivals;
    this.user.entries += other.entries;
    this.absorbed = { user: other, offset };
    const { id, organization_user_id, entries } = other;
    this.note('user.merged', { merged_user: { id, organization_user_id, entries, offset } });
    if (other.organization_user_id !== null) this.formerIds.set(other.organization_user_id, true);
    this.changes.push(deletionOf(other, DEFAULT_REGULATION, [], this.user));
  }

  /** Checks the result, and adds what subscribers must hear about the user to `changes`. */
  finish(): this {
    if (this.isFinished) return this;
    const event = this.source?.event;
    assertStatusFits(
      this.before.status,
      this.status,
      () => !!event && choicesOf(event.regulation, event.consents).some(isWithdrawal),
    );

    if (this.isNew) {
      const entity = userPieces(this.user, event?.regulation ?? DEFAULT_REGULATION);
      this.changes.push(changeOf('user.created', this.user, event?.regulation, { entity }));
    } else this.announceUpdates();
    if (this.relatedKeys.length > 0) {
      for (const change of this.changes) change.relatedKeys = [...(change.relatedKeys ?? []), ...this.relatedKeys];
    }
    return this.finishQuietly();
  }

  /** For a write that is only being repeated: it was checked, counted and announced the first time. */
  finishQuietly(): this {
    this.isFinished = true;
    return this;
  }

  private keepEdits(entries: Entry[]): void {
    const edits = new Ledger(editsOf(this.user));
    for (const entry of entries) edits.set(entry[0], entry[1], stampOf(entry));
    const json = JSON.stringify(edits.entries());
    assertEditsFit(this.user.edits, json);
    this.user.edits = json;
  }

  private announceUpdates(): void {
    const { before, user, source } = this;
    const regulations: (string | undefined)[] = user.status.regulationsChangedSince(before.status);
    // The same choice, made again, may have newer wording or a later expiry.
    for (const section of user.catalogue ? user.status.sectionsWrittenSince(before.status) : []) {
      const name = regulationOf(section);
      if (kindOf(section) !== 'purposes' || regulations.includes(name)) continue;
      const [old, now] = [before, user].map((state) => shownPurposes(state, name, Infinity)) as [string, string];
      if (!isSameJson('purposes', old, now)) regulations.push(name);
    }
    if (regulations.length === 0) {
      const sameId = before.organization_user_id === user.organization_user_id;
      if (sameId && isSameJson('profile', before.status.profileJson, user.status.profileJson)) return;
      regulations.push(source?.event.regulation);
    }
    user.version++;
    user.updated_at = this.receivedText;

    // A new pending event can give a user their organization user ID, but only its confirmation is an update.
    if (!this.absorbed && this.newEvents.some(({ effective_at }) => !effective_at)) return;
    assertChangesFit(regulations.length, before.status, user.status);
    for (const regulation of regulations) {
      const shown = regulation ?? DEFAULT_REGULATION;
      const entities = {
        source: source?.packed,
        old_entity: userPieces(before, shown),
        new_entity: userPieces(user, shown),
      };
      this.changes.push(changeOf('user.updated', user, regulation, entities));
    }
  }
}
