import { Json, warn } from '@assent/bus';
import type { CursorPage, RequestContext, RequestOf, UserSelector } from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { notFound } from '@assent/errors';
import type { ConsentEvent, EventPatch } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { keepWithdrawals } from '../catalogue/keep-withdrawals.rules';
import { agreedStatus } from '../catalogue/aliases.rules';
import { checkIds } from '../catalogue/unknown-ids.rules';
import { changeOf } from '../outbox/changes.rules';
import { choicesOf, isRefusalSuperseded, isWithdrawal } from '../status/choices.rules';
import { matchesAll } from './filters.rules';
import { pack } from '../packed-text/packed.rules';
import { type EventRequest, type Recorded, lookupOf, recordEvent } from './record-event.rules';
import type { EventRecord, UserLookup, UserRecord, UserView } from '../users/records.rules';
import { ensureChoices, forwardedEdit, ownedBy, reviseEvent, withdrawalsIn } from './revise-event.rules';
import { UserDraft } from '../users/user-draft.rules';
import { EventsRepository, sortKeyOf } from './events.repository';
import { UsersRepository } from '../users/users.repository';
import type { WriteBatch } from '../writes/write-batch';
import { NeedsOwnTransaction, SMALL_HISTORY, type Write } from '../writes/user-writer';
import { WriteQueue } from '../writes/write-queue';

/** Large, because clients written for Didomi expect a whole history in one answer. */
const MAX_PAGE_SIZE = 1000;

const userOf = ({ organizationId, user }: { organizationId: string; user: UserSelector }): UserLookup => ({
  organizationId,
  ...user,
});

/** The write that records an event, for a request or for an import. */
export function eventWrite(request: EventRequest, context: RequestContext): Write<Recorded> {
  return {
    lookups: [lookupOf(request)],
    eventId: request.event.id,
    async decide(batch: WriteBatch): Promise<Recorded> {
      const recorded = recordEvent(batch.known, request, batch.event(request.organizationId, request.event.id));
      if (batch.isShared && (recorded.drafts[0]?.absorbed?.user.arrivals ?? 0) > SMALL_HISTORY)
        throw new NeedsOwnTransaction();
      const door = request.history ? 'import' : request.door;
      await batch.add(recorded.drafts, { context, door, disableIntegrations: request.disableIntegrations });
      return recorded;
    },
  };
}

@Injectable()
export class EventsService {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
    private readonly writes: WriteQueue,
  ) {}

  async create(request: RequestOf<'assent.events.create'>, context: RequestContext): Promise<Json<ConsentEvent>> {
    const { lookups, eventId, decide } = eventWrite(request, context);
    const { json, warnings } = await this.writes.add({
      lookups,
      eventId,
      // Without the drafts, which the garbage collector would copy for as long as the commit takes.
      decide: (batch) => decide(batch).then(({ json, warnings }) => ({ json, warnings })),
      context,
      mayShare: true,
      isUrgent: request.door === 'link',
    });
    warn(context, ...warnings);
    return new Json(json);
  }

  async list(request: RequestOf<'assent.events.list'>): Promise<CursorPage<ConsentEvent>> {
    const { statuses, regulations, page } = request;
    const after = readCursor(page.$cursor, 2);
    const user = await this.users.find(userOf(request));
    const rows = user ? this.events.inOrder(this.database.manager, user, { statuses, regulations, after }) : [];
    return cursorPage<EventRecord, ConsentEvent>(rows, {
      limit: Math.min(page.$limit ?? MAX_PAGE_SIZE, MAX_PAGE_SIZE),
      present: (row) => row.content,
      sortKey: sortKeyOf,
    });
  }

  async get(request: RequestOf<'assent.events.get'>): Promise<ConsentEvent> {
    return (await this.find(this.database.manager, await this.users.find(userOf(request)), request.id)).event.content;
  }

  async exists(key: RequestOf<'assent.events.exists'>): Promise<boolean> {
    return (await this.events.findMany(this.database.manager, [key])).length > 0;
  }

  async update(request: RequestOf<'assent.events.update'>, context: RequestContext): Promise<ConsentEvent> {
    const lookup = userOf(request);
    // However the request names the user, a withdrawal may have to reach whoever had their organization user ID.
    const ownId = lookup.organizationUserId ?? (await this.users.find(lookup))?.organization_user_id ?? undefined;
    const byOwnId = { organizationId: lookup.organizationId, organizationUserId: ownId };
    const isLink = request.door === 'link';
    const decide = async (batch: WriteBatch): Promise<ConsentEvent> => {
      const { user, event: old, patch } = await this.findToEdit(batch, lookup, request);
      const unknown = checkIds(patch.consents, user.catalogue, {
        isPersonal: () => isLink,
        withdraws: () => choicesOf(old.content.regulation, patch.consents).some(isWithdrawal),
        stored: old.content.consents,
      });
      // An old event keeps its arrival, so its new refusals need a time that no other write of the user has.
      const draft = UserDraft.of(user, Math.max(Date.now(), user.last_received_at.getTime() + Number(isLink)));
      const { edited, wanted } = reviseEvent(draft, old, patch, request);
      if (edited) await this.events.replace(batch.transaction, draft, old, edited);
      const { content } = edited ?? old;
      ensureChoices(draft, content, wanted, patch);
      if (!old.effective_at) keepWithdrawals(draft);
      const former = batch.known.formerOwner({
        ...lookup,
        organizationUserId: user.organization_user_id ?? undefined,
      })?.user;
      const forwarded = edited && former && former !== user ? forwardedEdit(former, patch, edited.content) : [];
      if (draft.changes.length > 0) await batch.add([draft, ...forwarded], { ...request, context });

      warn(context, ...unknown);
      if (draft.lacksWording) warn(context, 'wording_not_recorded');
      const sent = { ...content, consents: patch.consents ?? {} };
      if (content.status === 'confirmed' && isRefusalSuperseded(agreedStatus(draft.user, content.regulation), sent))
        warn(context, 'refusal_superseded');
      return content;
    };
    return this.writes.add({ lookups: [lookup, byOwnId], context, isUrgent: isLink, decide });
  }

  delete(request: RequestOf<'assent.events.delete'>, context: RequestContext): Promise<void> {
    const lookup = userOf(request);
    const decide = async (batch: WriteBatch): Promise<void> => {
      const { user, event } = await this.find(batch.transaction, batch.known.select(lookup), request.id);
      await batch.add([await this.remove(batch, user, [event.content])], { ...request, context });
    };
    return this.writes.add({ lookups: [lookup], context, decide });
  }

  deleteMatching(request: RequestOf<'assent.events.delete-matching'>, context: RequestContext): Promise<void> {
    const lookup = userOf(request);
    const decide = async (batch: WriteBatch): Promise<void> => {
      const user = batch.known.select(lookup);
      if (!user) return;

      const matching: ConsentEvent[] = [];
      for await (const { content } of this.events.inOrder(batch.transaction, user)) {
        if (matchesAll(content, request.filters)) matching.push(content);
      }
      if (matching.length > 0) await batch.add([await this.remove(batch, user, matching)], { ...request, context });
    };
    return this.writes.add({ lookups: [lookup], context, decide });
  }

  private async find<User extends UserView>(
    manager: EntityManager,
    user: User | undefined,
    id: string,
  ): Promise<{ user: User; event: EventRecord }> {
    const event = user && (await this.events.findOne(manager, user, id));
    if (!user || !event) throw notFound('Event');
    return { user, event };
  }

  /** A link that names a former ID reaches the renamed user's event, but only to withdraw. */
  private async findToEdit(
    { known, transaction }: WriteBatch,
    lookup: UserLookup,
    { id, patch, door }: RequestOf<'assent.events.update'>,
  ): Promise<{ user: UserRecord; event: EventRecord; patch: EventPatch }> {
    const owner = known.select(lookup);
    const former = door === 'link' ? known.formerOwner(lookup)?.user : undefined;
    const theirs = former && former !== owner && (await this.events.findOne(transaction, former, id));
    if (!theirs) return { ...(await this.find(transaction, owner, id)), patch };

    const withdrawals = withdrawalsIn(patch, theirs.content);
    if (!withdrawals) throw notFound('Event');
    return { user: former, event: theirs, patch: withdrawals };
  }

  private async remove({ transaction }: WriteBatch, user: UserRecord, events: ConsentEvent[]): Promise<UserDraft> {
    const draft = UserDraft.of(user);
    await this.events.delete(
      transaction,
      draft,
      events.map(({ id }) => id),
    );
    for (const event of events) {
      draft.changes.push(
        changeOf('event.deleted', user, event.regulation, { entity: pack(JSON.stringify(ownedBy(user, event))) }),
      );
    }
    return draft;
  }
}
