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
import { jsonBytes } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { NotProved } from '../log/checkpoint.rules';
import { MemberNames } from '../members/members.repository';
import type { LoggedEntry } from './journal.rules';
import { HistoryReplay } from './replayed-user.rules';
import { oneByOne } from './status-changes.rules';
import { HeavyReads } from '../database/heavy-reads';
import type { UserRecord } from '../users/records.rules';
import { userJson } from '../status/user-json.rules';
import { IS_BEHIND, entryOf, historyOf, sortKeyOf } from './history.repository';
import { STATUS_COLUMNS, type StoredUser, withStatus } from '../status/stored-status';
import { SMALL_COLUMNS, UsersRepository } from '../users/users.repository';
import { Wordings } from '../catalogue/wording.repository';
import { WriteQueue } from '../writes/write-queue';
import { catchUpWrite } from './older-history';

const MAX_PAGE_SIZE = 1000;
/** Of one entry. An event can name a thousand purposes, and each can have long words in many languages. */
const MAX_WORDING_BYTES = 2 * 1024 * 1024;

async function present(logged: LoggedEntry, wordings: Wordings, names: MemberNames): Promise<HistoryEntry> {
  const { type, sequence, arrival, edits, merged_user: merged, ...entry } = logged;
  const wording: HistoryEntry['wording'] = [];
  let [bytes, leftOut] = [0, 0];
  for (const reference of entry.wording ?? []) {
    const isFull = bytes > MAX_WORDING_BYTES;
    const { description, details } = (isFull ? undefined : await wordings.find(reference)) ?? {};
    bytes += jsonBytes([description, details]);
    leftOut += Number(isFull);
    wording.push({ ...reference, description, details });
  }
  return {
    type,
    claimed_at: type === 'event.created' && entry.event ? entry.event.created_at : entry.received_at,
    ...entry,
    actor: await names.named(entry.actor),
    merged_user: merged && { id: merged.id, organization_user_id: merged.organization_user_id },
    changes: oneByOne(entry.changes),
    wording,
    wording_left_out: leftOut || undefined,
  };
}

/** What happened to a user, and what stood at an earlier time. */
@Injectable()
export class HistoryService {
  private readonly reads = new HeavyReads();

  constructor(
    private readonly database: DataSource,
    private readonly users: UsersRepository,
    private readonly writes: WriteQueue,
  ) {}

  list(request: RequestOf<'assent.history.list'>, context: RequestContext): Promise<CursorPage<HistoryEntry>> {
    const { page, newestFirst } = request;
    const after = readCursor(page.$cursor, 2);
    const limit = Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);
    return this.reading(request, context, (snapshot, user) => {
      const wordings = new Wordings(snapshot, user.organization_id);
      const names = new MemberNames(snapshot, user.organization_id);
      async function* entries(): AsyncGenerator<[SortKey, HistoryEntry]> {
        for await (const row of historyOf(snapshot, user.ref, { after, newestFirst, rows: limit + 1 }))
          yield [sortKeyOf(row), await present(entryOf(row), wordings, names)];
      }
      return cursorPage(entries(), {
        limit,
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
      for await (const row of historyOf(snapshot, user.ref)) replayed.apply(entryOf(row));
      return new Json(userJson({ ...user, status: replayed.status, asOfMs }, request.regulation));
    });
  }

  /** Lends `work` the database as of one moment, at which the user's history is whole. Their `edits` are not read. */
  reading<T>(
    request: { organizationId: string; user: UserSelector },
    context: RequestContext,
    work: (snapshot: EntityManager, user: UserRecord) => Promise<T>,
  ): Promise<T> {
    const lookup = { organizationId: request.organizationId, ...request.user };
    return this.reads.ofOneUser(lookup, async () => {
      for (;;) {
        assertStillAwaited(context);
        const found = await this.users.find(lookup);
        if (!found) throw notFound('User');
        const done = await this.database.transaction('REPEATABLE READ', async (snapshot) => {
          const query = `SELECT ${SMALL_COLUMNS}, ${STATUS_COLUMNS}, ${IS_BEHIND} AS is_behind FROM consents.users WHERE ref = $1`;
          const [row] = await snapshot.query<StoredUser<UserRecord>[]>(query, [found.ref]);
          if (!row || row.is_behind) return undefined;
          return { result: await work(snapshot, withStatus<UserRecord>({ ...row, catalogue: found.catalogue })) };
        });
        if (done) return done.result;
        await this.writes.add({ ...catchUpWrite(lookup), context });
      }
    });
  }
}
