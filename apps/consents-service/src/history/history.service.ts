import { Json, assertStillAwaited } from '@assent/bus';
import {
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  type HistoryEntry,
  type RequestContext,
  type RequestOf,
  type UserSelector,
} from '@assent/contracts';
import { type SortKey, cursorPage, readCursor } from '@assent/database';
import { notFound } from '@assent/errors';
import type { User } from '@assent/event-schema';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { NotProved } from '../log/checkpoint.rules';
import type { LoggedEntry } from './journal.rules';
import { HistoryReplay } from './replayed-user.rules';
import { oneByOne } from './status-changes.rules';
import type { UserRecord } from '../users/records.rules';
import { userJson } from '../status/user-json.rules';
import { entryOf, historyOf, sortKeyOf } from './history.repository';
import { type StoredUser, withStatus } from '../status/stored-status';
import { RECORD_COLUMNS, UsersRepository } from '../users/users.repository';
import { Wordings } from '../catalogue/wording.repository';
import { WriteQueue } from '../writes/write-queue';
import { catchUpWrite } from './older-history';

const MAX_PAGE_SIZE = 1000;

async function present(logged: LoggedEntry, wordings: Wordings): Promise<HistoryEntry> {
  const { type, sequence, arrival, edits, merged_user: merged, ...entry } = logged;
  const wording: HistoryEntry['wording'] = [];
  for (const reference of entry.wording ?? []) {
    const { description, details } = (await wordings.find(reference)) ?? {};
    wording.push({ ...reference, description, details });
  }
  return {
    type,
    claimed_at: type === 'event.created' && entry.event ? entry.event.created_at : entry.received_at,
    ...entry,
    merged_user: merged && { id: merged.id, organization_user_id: merged.organization_user_id },
    changes: oneByOne(entry.changes),
    wording,
  };
}

/** What happened to a user, and what stood at an earlier time. */
@Injectable()
export class HistoryService {
  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly writes: WriteQueue,
  ) {}

  list(request: RequestOf<'assent.history.list'>, context: RequestContext): Promise<CursorPage<HistoryEntry>> {
    const { page, newestFirst } = request;
    const after = readCursor(page.$cursor, 2);
    return this.reading(request, context, (snapshot, user) => {
      const wordings = new Wordings(snapshot, user.organization_id);
      async function* entries(): AsyncGenerator<[SortKey, HistoryEntry]> {
        for await (const row of historyOf(snapshot, user.ref, { after, newestFirst }))
          yield [sortKeyOf(row), await present(entryOf(row), wordings)];
      }
      return cursorPage(entries(), {
        limit: Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE),
        present: ([, entry]) => entry,
        sortKey: ([key]) => key,
      });
    });
  }

  asOf(request: RequestOf<'assent.history.as-of'>, context: RequestContext): Promise<Json<User>> {
    const asOfMs = Date.parse(request.asOf);
    return this.reading(request, context, async (snapshot, user) => {
      const replay = new HistoryReplay(asOfMs);
      for await (const row of historyOf(snapshot, user.ref)) replay.add(entryOf(row));
      const replayed = replay.end();
      if (replayed?.entries !== user.entries)
        throw new NotProved('Entries of this user are missing. Run "assent log check".');
      return new Json(userJson({ ...user, status: replayed.status(asOfMs), asOfMs }, request.regulation));
    });
  }

  /** Lends `work` the database as of one moment, at which the user's history is whole. */
  async reading<T>(
    request: { organizationId: string; user: UserSelector },
    context: RequestContext,
    work: (snapshot: EntityManager, user: UserRecord) => Promise<T>,
  ): Promise<T> {
    const lookup = { organizationId: request.organizationId, ...request.user };
    for (;;) {
      const found = await this.users.find(lookup);
      if (!found) throw notFound('User');
      const done = await this.database.transaction('REPEATABLE READ', async (snapshot) => {
        const query = `SELECT ${RECORD_COLUMNS} FROM consents.users WHERE ref = $1`;
        const [row] = await snapshot.query<StoredUser<UserRecord>[]>(query, [found.ref]);
        if (!row || row.is_behind) return undefined;
        return { result: await work(snapshot, withStatus<UserRecord>({ ...row, catalogue: found.catalogue })) };
      });
      if (done) return done.result;
      assertStillAwaited(context);
      await this.writes.add({ ...catchUpWrite(lookup), context });
    }
  }
}
