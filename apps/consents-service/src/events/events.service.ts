import { Json, warn } from '@assent/bus';
import type { CursorPage, RequestContext, RequestOf } from '@assent/contracts';
import { cursorPage, readCursor } from '@assent/database';
import { notFound } from '@assent/errors';
import type { ConsentEvent } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { HeavyReads } from '../database/heavy-reads';
import type { EventRecord } from '../users/records.rules';
import { UsersRepository } from '../users/users.repository';
import { WriteQueue } from '../writes/write-queue';
import { eventWrite } from './event-write';
import { EventsRepository, sortKeyOf } from './events.repository';

/** Large, because clients written for Didomi expect a whole history in one answer. */
const MAX_PAGE_SIZE = 1000;

/** Records and reads events. `EventEditsService` changes those that are stored. */
@Injectable()
export class EventsService {
  private readonly reads = new HeavyReads();

  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly events: EventsRepository,
    private readonly writes: WriteQueue,
  ) {}

  async create(request: RequestOf<'assent.events.create'>, context: RequestContext): Promise<Json<ConsentEvent>> {
    const write = Object.assign(eventWrite(request, context), { request, context, mayShare: true });
    const { json, warnings } = await this.writes.add(write);
    warn(context, ...warnings);
    return new Json(json);
  }

  list(request: RequestOf<'assent.events.list'>): Promise<CursorPage<ConsentEvent>> {
    const { organizationId, statuses, regulations, page } = request;
    const [after, limit] = [readCursor(page.$cursor, 2), Math.min(page.$limit ?? MAX_PAGE_SIZE, MAX_PAGE_SIZE)];
    const lookup = { organizationId, ...request.user };
    return this.reads.ofOneUser(lookup, async () => {
      const user = await this.users.find(lookup);
      const selection = { statuses, regulations, after, expected: limit + 1 };
      const rows = user ? this.events.inOrder(this.database.manager, user, selection) : [];
      return cursorPage<EventRecord, ConsentEvent>(rows, { limit, present: (row) => row.content, sortKey: sortKeyOf });
    });
  }

  get({ organizationId, user, id }: RequestOf<'assent.events.get'>): Promise<ConsentEvent> {
    const lookup = { organizationId, ...user };
    return this.reads.ofOneUser(lookup, async () => {
      const found = await this.users.find(lookup);
      const event = found && (await this.events.findOne(this.database.manager, found, id));
      if (!event) throw notFound('Event');
      return event.content;
    });
  }

  exists({ organizationId, id }: RequestOf<'assent.events.exists'>): Promise<boolean> {
    return this.events.exists(this.database.manager, organizationId, id);
  }
}
