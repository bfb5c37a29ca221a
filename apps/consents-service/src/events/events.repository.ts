import { type SortKey, inChunks, limitOf, runTogether } from '@assent/database';
import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { typeOfEdit } from '../history/journal.rules';
import type { UserView } from '../users/records.rules';
import type { UserDraft } from '../users/user-draft.rules';
import { EventRow } from './event.entity';
import { claimProofs, insertProofUses } from '../proofs/proof-uses';

const CHUNK_SIZE = 251;

export interface EventSelection {
  statuses?: string[];
  regulations?: string[];
  after?: SortKey;
}

export const sortKeyOf = (row: EventRow): SortKey => [row.created_at.getTime(), row.position];

@Injectable()
export class EventsRepository {
  findOne(manager: EntityManager, user: UserView, id: string): Promise<EventRow | null> {
    return manager.findOneBy(EventRow, { id, organization_id: user.organization_id, user_ref: user.ref });
  }

  async findMany(manager: EntityManager, keys: { organizationId: string; id: string }[]): Promise<EventRow[]> {
    if (keys.length === 0) return [];
    return manager.query(
      `SELECT events.* FROM json_to_recordset($1) AS key ("organizationId" text, id text),
       LATERAL (SELECT * FROM consents.events WHERE id = key.id AND organization_id = key."organizationId" LIMIT 1) events`,
      [JSON.stringify(keys)],
    );
  }

  /** A user's events, oldest first. */
  inOrder(manager: EntityManager, user: UserView, selection: EventSelection = {}): AsyncIterable<EventRow> {
    return inChunks<EventRow>(CHUNK_SIZE, (last) => {
      const [createdMs = -1, position = 0] = last ? sortKeyOf(last) : (selection.after ?? []);
      return manager.query(
        `SELECT * FROM consents.events
         WHERE user_ref = $1 AND (created_at, position) > ($2, $3::bigint)
           AND ($4::text[] IS NULL OR content->>'status' = ANY($4))
           AND ($5::text[] IS NULL OR content->>'regulation' = ANY($5))
         ORDER BY created_at, position ${limitOf(CHUNK_SIZE)}`,
        [user.ref, new Date(createdMs), position, selection.statuses ?? null, selection.regulations ?? null],
      );
    });
  }

  /** Stores an edited event, and brings the draft's status up to date. */
  async replace(transaction: EntityManager, draft: UserDraft, old: EventRow, event: EventRow): Promise<void> {
    if (event.content.proofs_id)
      await runTogether(transaction, [insertProofUses(await claimProofs(transaction, event))]);
    await transaction.query(
      `UPDATE consents.events SET content = $3, effective_at = $4, arrival = $5,
         received_at = coalesce(received_at, (content->>'updated_at')::timestamptz)
       WHERE id = $1 AND organization_id = $2`,
      [event.id, event.organization_id, JSON.stringify(event.content), event.effective_at, event.arrival],
    );
    if (old.effective_at) await this.rebuildStatus(transaction, draft);
    else draft.apply(event);
    draft.note(typeOfEdit(old.content, event.content), { record: event, previous_event: old.content });
  }

  /** The same for deleting events. */
  async delete(transaction: EntityManager, draft: UserDraft, ids: string[]): Promise<void> {
    const deleted = await transaction.query<Pick<EventRow, 'content'>[]>(
      `WITH deleted AS (DELETE FROM consents.events WHERE id = ANY($1) AND organization_id = $2 AND user_ref = $3 RETURNING *)
       SELECT content FROM deleted ORDER BY arrival`,
      [ids, draft.user.organization_id, draft.user.ref],
    );
    // The status is rebuilt once, so the last entry shows what all of them changed.
    for (const row of deleted) {
      if (row === deleted.at(-1)) await this.rebuildStatus(transaction, draft);
      draft.note('event.deleted', { previous_event: row.content });
    }
  }

  private async rebuildStatus(transaction: EntityManager, draft: UserDraft): Promise<void> {
    draft.forgetEvents();
    for await (const event of this.inOrder(transaction, draft.user)) draft.apply(event);
  }
}
