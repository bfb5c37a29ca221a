import type { CursorPage, RequestContext, RequestOf } from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { notFound } from '@assent/errors';
import type { ConsentEvent } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { UserRow } from '../users/user.entity';
import { UsersRepository } from '../users/users.repository';
import { Revision } from '../writes/revision';
import { Writer } from '../writes/writer';
import { assertEventFits } from './add-event';
import { editEvent } from './edit-event';
import type { EventRow } from './event.entity';
import { EventsRepository, sortKeyOf } from './events.repository';
import { matchesAll } from './filters';
import { fingerprintOf } from './fingerprint';

/** Large, because clients written for Didomi expect a whole history in one answer. */
const MAX_PAGE_SIZE = 1000;

/** Reads, edits and deletes stored events. */
@Injectable()
export class EventsService {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
    private readonly writer: Writer,
  ) {}

  async list(request: RequestOf<'assent.events.list'>): Promise<CursorPage<ConsentEvent>> {
    const { organizationId, statuses, regulations, page } = request;
    const after = readCursor(page.$cursor, 2);
    const user = await this.users.find({ organizationId, ...request.user });
    const rows = user ? this.events.inOrder(this.database.manager, user, { statuses, regulations, after }) : [];
    return cursorPage<EventRow, ConsentEvent>(rows, {
      limit: Math.min(page.$limit ?? MAX_PAGE_SIZE, MAX_PAGE_SIZE),
      present: (row) => row.content,
      sortKey: sortKeyOf,
    });
  }

  async get({ organizationId, user, id }: RequestOf<'assent.events.get'>): Promise<ConsentEvent> {
    const { event } = await this.find(this.database.manager, await this.users.find({ organizationId, ...user }), id);
    return event.content;
  }

  async exists(key: RequestOf<'assent.events.exists'>): Promise<boolean> {
    return (await this.events.findMany(this.database.manager, [key])).length > 0;
  }

  update(request: RequestOf<'assent.events.update'>, context: RequestContext): Promise<ConsentEvent> {
    const lookup = { organizationId: request.organizationId, ...request.user };
    return this.writer.write([lookup], async (changeset, transaction) => {
      const { user, event: old } = await this.find(transaction, changeset.known.select(lookup), request.id);
      const content = editEvent(old.content, request.patch);
      if (fingerprintOf(content) === fingerprintOf(old.content)) return old.content;
      assertEventFits(content);

      const revision = Revision.of(user);
      content.updated_at = revision.receivedAt.toISOString();
      const edited: EventRow = { ...old, content };
      if (content.status !== old.content.status) {
        edited.effective_at = content.status === 'confirmed' ? revision.receivedAt : null;
        edited.arrival = revision.nextArrival();
        content.confirmed_at = edited.effective_at?.toISOString();
      }
      await this.events.replace(transaction, edited);
      if (old.effective_at) await this.rebuild(transaction, revision);
      else revision.apply(edited);

      revision.source = content;
      const parameters = { source: request.patch, old_entity: old.content, new_entity: content };
      revision.changes.push({ type: 'event.updated', regulation: content.regulation, parameters });
      changeset.add(revision, { ...request, context });
      return content;
    });
  }

  delete(request: RequestOf<'assent.events.delete'>, context: RequestContext): Promise<void> {
    const lookup = { organizationId: request.organizationId, ...request.user };
    return this.writer.write([lookup], async (changeset, transaction) => {
      const { user, event } = await this.find(transaction, changeset.known.select(lookup), request.id);
      changeset.add(await this.remove(transaction, user, [event.content]), { ...request, context });
    });
  }

  deleteMatching(request: RequestOf<'assent.events.delete-matching'>, context: RequestContext): Promise<void> {
    const lookup = { organizationId: request.organizationId, ...request.user };
    return this.writer.write([lookup], async (changeset, transaction) => {
      const user = changeset.known.select(lookup);
      if (!user) return;

      const matching: ConsentEvent[] = [];
      for await (const { content } of this.events.inOrder(transaction, user)) {
        if (matchesAll(content, request.filters)) matching.push(content);
      }
      if (matching.length > 0) changeset.add(await this.remove(transaction, user, matching), { ...request, context });
    });
  }

  private async find(
    manager: EntityManager,
    user: UserRow | undefined,
    id: string,
  ): Promise<{ user: UserRow; event: EventRow }> {
    const event = user && (await this.events.findOne(manager, user, id));
    if (!user || !event) throw notFound('Event');
    return { user, event };
  }

  private async remove(transaction: EntityManager, user: UserRow, events: ConsentEvent[]): Promise<Revision> {
    await this.events.delete(
      transaction,
      user,
      events.map(({ id }) => id),
    );
    const revision = Revision.of(user);
    await this.rebuild(transaction, revision);
    for (const entity of events) {
      revision.changes.push({ type: 'event.deleted', regulation: entity.regulation, parameters: { entity } });
    }
    return revision;
  }

  private async rebuild(transaction: EntityManager, revision: Revision): Promise<void> {
    revision.forgetEvents();
    for await (const event of this.events.inOrder(transaction, revision.user)) revision.apply(event);
  }
}
