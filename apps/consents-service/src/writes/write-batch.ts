import { type StreamedChange, assertStillAwaited } from '@assent/bus';
import { choicesOf, isWithdrawal } from '@assent/choices';
import { type RequestContext, type WriteOptions, isHeaderSafe } from '@assent/contracts';
import { runTogether } from '@assent/database';
import { isTraceparent } from '@assent/tracing';
import type { EntityManager } from 'typeorm';
import { MAX_RELATED_IDS, type NewChange, deletionOf } from '../outbox/changes.rules';
import type { FoundEvent } from '../events/events.repository';
import type { Authorship } from '../history/journal.rules';
import { insertImportedEvents } from '../imports/import-data.repository';
import type { ImportedEventRow } from '../imports/import.entity';
import type { KnownUsers } from '../users/known-users.rules';
import { unpackedBytes } from '../packed-text/packed.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import type { UserDraft } from '../users/user-draft.rules';
import { recordAct } from '../audit/audit.repository';
import { insertErasure } from '../outbox/erasures.repository';
import { NewHistory, eraseHistory, moveHistory } from '../history/history-statements';
import { type Announced, insertChanges } from '../outbox/outbox.repository';
import { insertMails } from '../mail/mail-statements';
import type { NewMail } from '../mail/mail.entity';
import { principalOf } from '../principals/rights.rules';
import { claimProofs, deleteUnnamedProofs, insertProofUses, lockProofsOf } from '../proofs/proof-uses';
import type { ProofUseRow } from '../proofs/proof.entity';
import { countQuietWrite } from '../recovery/copies.repository';
import { insertRecovered } from '../recovery/recovery.repository';
import {
  type IdRow,
  type UserWritten,
  insertEvents,
  insertIds,
  insertUsers,
  moveUser,
  updateUsers,
  writeFormerIds,
} from './user-statements';

/** Going through more events of one user than this is too much work for a shared transaction. */
export const SMALL_HISTORY = 100;

/** Thrown by a write that finds more work than it may do in a shared transaction. */
export class NeedsOwnTransaction extends Error {}

export interface Origin extends WriteOptions {
  context: RequestContext;
}

function authorshipOf({ context, disableIntegrations }: Origin): Authorship {
  const { type, keyId } = principalOf(context);
  const isQuiet = disableIntegrations && type !== 'recovery';
  return { actor: { type, id: keyId }, integrations_disabled: isQuiet || undefined };
}

class Rows {
  readonly newUsers = new Map<string, UserWritten>();
  readonly changedUsers = new Map<string, UserWritten>();
  readonly ids: IdRow[] = [];
  readonly formerIds = new Map<string, IdRow>();
  readonly events: UserDraft['newEvents'] = [];
  readonly proofUses: ProofUseRow[] = [];
  readonly history = new NewHistory();
  readonly outbox: Announced[] = [];
  readonly mails: NewMail[] = [];
  readonly recovered: StreamedChange[] = [];
  readonly imported: ImportedEventRow[] = [];
  /** Some of them are of a write that no subscriber hears of. */
  areQuiet = false;
}

/**
 * The only way that users and events change: all that one transaction writes, history and outbox included, sent in one statement.
 * Each draft sees the users as the ones before it left them.
 */
export class WriteBatch {
  private rows = new Rows();
  private readonly eventsById = new Map<string, FoundEvent>();

  constructor(
    readonly transaction: EntityManager,
    readonly known: KnownUsers,
    storedEvents: FoundEvent[],
    /** Other requests wait for this transaction too, so no long work may be done in it. */
    readonly isShared: boolean,
  ) {
    for (const event of storedEvents) this.eventsById.set(`${event.organization_id} ${event.id}`, event);
  }

  /** The event that has this ID, if the batch was asked to load it or has added it. */
  event(organizationId: string, id: string | undefined): EventRecord | undefined {
    const event = id === undefined ? undefined : this.eventsById.get(`${organizationId} ${id}`);
    if (event?.content === null) throw new NeedsOwnTransaction();
    return event as EventRecord | undefined;
  }

  /** Takes the drafts whole, or refuses and takes none of them. */
  async add(drafts: UserDraft[], origin: Origin): Promise<void> {
    for (const draft of drafts) draft.finish();
    const proofUses: ProofUseRow[] = [];
    for (const { newEvents } of drafts) {
      for (const event of newEvents) {
        if (event.content.proofs_id) proofUses.push(...(await claimProofs(this.transaction, event)));
      }
    }
    assertStillAwaited(origin.context);
    const importId = origin.context.principal?.importId;
    for (const draft of drafts) {
      if (draft.absorbed) await this.merge(draft.absorbed.user, draft.before, draft.absorbed.offset);
      if (draft.user.entries === 0) draft.note('user.created');
      this.stage(draft);
      if (importId) for (const event of draft.newEvents) this.addImported(importId, event, { isOwn: true });
      this.rows.history.add(draft.user.organization_id, draft.journal.entries, authorshipOf(origin));
      this.announce(draft.user.organization_id, draft.changes, origin);
    }
    this.rows.proofUses.push(...proofUses);
  }

  /** Their IDs, events and the files that nobody else's name go with them. The dispatcher is told in any case. */
  async erase(user: UserRecord, regulation: string, origin: Origin): Promise<void> {
    assertStillAwaited(origin.context);
    const rows = await this.transaction.query<{ id: string }[]>(
      'SELECT id FROM consents.user_ids WHERE user_ref = $1 LIMIT $2',
      [user.ref, MAX_RELATED_IDS],
    );
    const ids = rows.map(({ id }) => id);
    this.announce(user.organization_id, [deletionOf(user, regulation, ids)], origin);
    await this.flush();
    await insertErasure(this.transaction, user);
    await eraseHistory(this.transaction, user, authorshipOf(origin));
    const { type } = principalOf(origin.context);
    const by = type === 'key' || type === 'member' ? origin.context : 'cli';
    // Retention puts a whole run on the list, and not each of its users.
    if (type !== 'retention') await recordAct(this.transaction, user.organization_id, by, { action: 'user.erased' });
    const proofs = await lockProofsOf(this.transaction, user.ref);
    await this.transaction.query('DELETE FROM consents.users WHERE ref = $1', [user.ref]);
    await deleteUnnamedProofs(this.transaction, proofs);
  }

  /** A mail that one of the drafts causes. It is stored with them, so a crash loses neither without the other. */
  addMail(mail: NewMail): void {
    this.rows.mails.push(mail);
  }

  /** Notes that a change from the stream has been applied again. */
  addRecovered(change: StreamedChange): void {
    this.rows.recovered.push(change);
  }

  /** Notes that an import has brought an event, so that it can be undone. */
  addImported(importId: string, { id, organization_id, content }: EventRecord, { isOwn }: { isOwn: boolean }): void {
    const withdraws = choicesOf(content.regulation, content.consents).some(isWithdrawal);
    this.rows.imported.push({ import_id: importId, event_id: id, organization_id, is_own: isOwn, withdraws });
  }

  /** Stores all that has been added since the last flush. */
  async flush(): Promise<void> {
    if (this.rows.areQuiet) await countQuietWrite(this.transaction);
    const { newUsers, changedUsers, ids, formerIds, events, proofUses, history, outbox, mails, recovered, imported } =
      this.rows;
    this.rows = new Rows();
    return runTogether(this.transaction, [
      insertUsers([...newUsers.values()]),
      updateUsers([...changedUsers.values()]),
      insertIds(ids),
      ...writeFormerIds([...formerIds.values()]),
      insertEvents(events),
      insertProofUses(proofUses),
      ...history.statements(),
      ...insertChanges(outbox),
      ...insertMails(mails),
      ...insertRecovered(recovered),
      insertImportedEvents(imported),
    ]);
  }

  private async merge(gone: UserRecord, survivor: UserRecord, offset: number): Promise<void> {
    await this.flush();
    await runTogether(this.transaction, [...moveUser(gone, survivor, offset), moveHistory(gone, survivor)]);
    await this.transaction.query('DELETE FROM consents.users WHERE ref = $1', [gone.ref]);
    this.known.putMerge(gone, survivor);
  }

  private stage({ user, before, isNew, newIds, formerIds, newEvents }: UserDraft): void {
    const { rows, known } = this;
    const { ref, organization_id } = user;
    const users = isNew || rows.newUsers.has(ref) ? rows.newUsers : rows.changedUsers;
    const earlier = users.get(ref);
    users.set(ref, {
      user,
      hasNewEdits: earlier?.hasNewEdits || user.edits !== before.edits,
      hasNewProfile: earlier?.hasNewProfile || user.status.profileJson !== before.status.profileJson,
    });
    known.put(user);
    for (const id of newIds) {
      rows.ids.push({ id, organization_id, user_ref: ref });
      known.put(user, id);
    }
    for (const [id, isTheirs] of formerIds) {
      rows.formerIds.set(`${organization_id} ${id}`, { id, organization_id, user_ref: isTheirs ? ref : null });
      known.putFormerId(organization_id, id, isTheirs ? ref : undefined);
    }
    for (const event of newEvents) {
      rows.events.push(event);
      this.eventsById.set(`${organization_id} ${event.id}`, event);
    }
  }

  private announce(organizationId: string, changes: NewChange[], { context, disableIntegrations }: Origin): void {
    if (disableIntegrations) return void (this.rows.areQuiet ||= principalOf(context).type !== 'recovery');
    for (const { type, userKey, regulation, payload, relatedKeys, facts } of changes) {
      const row = {
        type,
        organization_id: organizationId,
        user_key: userKey,
        related_keys: (relatedKeys && [...new Set(relatedKeys)].filter((key) => key !== userKey).join()) || null,
        regulation: regulation ?? null,
        // It becomes a header of the message.
        request_id: isHeaderSafe(context.requestId) ? context.requestId : 'unknown',
        trace: isTraceparent(context.trace) ? context.trace : null,
        bytes: unpackedBytes(payload),
        facts: facts ? Buffer.from(JSON.stringify(facts)).toString('base64url') : null,
      };
      this.rows.outbox.push({ row, payload });
    }
  }
}
