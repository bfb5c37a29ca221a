import { type SortKey, readInChunks, runTogether } from '@assent/database';
import type { ConsentEvent } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { type EntityManager, In } from 'typeorm';
import { typeOfEdit } from '../history/journal.rules';
import { claimProofs, insertProofUses } from '../proofs/proof-uses';
import { StatusReplay } from '../status/status-replay.rules';
import type { UserView } from '../users/records.rules';
import type { UserDraft } from '../users/user-draft.rules';
import { EventRow } from './event.entity';

/** A shared transaction may look up two hundred events. */
const SMALL_EVENT_BYTES = 16 * 1024;
const MOST_AT_ONCE = 251;

const BESIDE_CONTENT =
  'id, organization_id, user_ref, created_at, position, effective_at, arrival, fingerprint, received_at';

export interface EventSelection {
  statuses?: string[];
  regulations?: string[];
  after?: SortKey;
  /** How many the caller will take, if it knows. */
  expected?: number;
}

/** The content is `null` if it was too large to be read along with others. */
export type FoundEvent = Omit<EventRow, 'content'> & { content: ConsentEvent | null };

export const sortKeyOf = (row: Pick<EventRow, 'created_at' | 'position'>): SortKey => [
  row.created_at.getTime(),
  row.position,
];

@Injectable()
export class EventsRepository {
  findOne(manager: EntityManager, user: UserView, id: string): Promise<EventRow | null> {
    return manager.findOneBy(EventRow, { id, organization_id: user.organization_id, user_ref: user.ref });
  }

  exists(manager: EntityManager, organizationId: string, id: string): Promise<boolean> {
    return manager.existsBy(EventRow, { id, organization_id: organizationId });
  }

  async findMany(
    manager: EntityManager,
    keys: { organizationId: string; id: string }[],
    { onlySmall = false } = {},
  ): Promise<FoundEvent[]> {
    if (keys.length === 0) return [];
    return manager.query(
      `SELECT events.* FROM json_to_recordset($1) AS key ("organizationId" text, id text), LATERAL (
         SELECT ${BESIDE_CONTENT},
           CASE WHEN NOT $2 OR octet_length(content::text) <= ${SMALL_EVENT_BYTES} THEN content END AS content
         FROM consents.events WHERE id = key.id AND organization_id = key."organizationId" LIMIT 1
       ) events`,
      [JSON.stringify(keys), onlySmall],
    );
  }

  /** A user's events, oldest first. Each is parsed only when the caller gets to it. */
  async *inOrder(
    manager: EntityManager,
    user: UserView,
    { statuses, regulations, after = [], expected = MOST_AT_ONCE }: EventSelection = {},
  ): AsyncIterable<EventRow & { json: string }> {
    const rows = readInChunks<Omit<EventRow, 'content'> & { json: string }>(manager, {
      after: (last) => {
        const [createdMs = -1, position = 0] = last ? sortKeyOf(last) : after;
        return [
          `SELECT ${BESIDE_CONTENT}, content::text AS json FROM consents.events
           WHERE user_ref = $1 AND (created_at, position) > ($2, $3::bigint)
             AND ($4::text[] IS NULL OR content->>'status' = ANY($4))
             AND ($5::text[] IS NULL OR content->>'regulation' = ANY($5))`,
          ...[user.ref, new Date(createdMs), position, statuses ?? null, regulations ?? null],
        ];
      },
      order: 'created_at, position',
      bytes: 'octet_length(json)',
      rows: Math.min(expected, MOST_AT_ONCE),
    });
    for await (const row of rows) yield { ...row, content: JSON.parse(row.json) as ConsentEvent };
  }

  /** Stores an edited event, and brings the draft's status up to date. */
  async replace(transaction: EntityManager, draft: UserDraft, old: EventRow, event: EventRow): Promise<void> {
    const { id, organization_id, content, effective_at, arrival } = event;
    if (content.proofs_id) await runTogether(transaction, [insertProofUses(await claimProofs(transaction, event))]);
    const received_at = old.received_at ?? new Date(old.content.updated_at);
    const changes = { content: content as object, effective_at, arrival, received_at };
    await transaction.update(EventRow, { id, organization_id }, changes);
    if (old.effective_at) await this.rebuildStatus(transaction, draft);
    else draft.apply(event);
    draft.note(typeOfEdit(old.content, content), { record: event, previous_event: old.content });
  }

  /** The same for deleting events. The status is rebuilt once, so the very last entry shows what all of them changed. */
  async delete(
    transaction: EntityManager,
    draft: UserDraft,
    events: ConsentEvent[],
    { isLast = true } = {},
  ): Promise<void> {
    const { organization_id, ref } = draft.user;
    await transaction.delete(EventRow, { id: In(events.map(({ id }) => id)), organization_id, user_ref: ref });
    for (const event of events) {
      if (isLast && event === events.at(-1)) await this.rebuildStatus(transaction, draft);
      draft.note('event.deleted', { previous_event: event });
    }
  }

  private async rebuildStatus(transaction: EntityManager, draft: UserDraft): Promise<void> {
    draft.forgetEvents();
    const replay = new StatusReplay(draft.status);
    for await (const event of this.inOrder(transaction, draft.user)) replay.apply(event, event.json.length);
    draft.user.status = replay.status;
  }
}
