import { type SortKey, inChunks, limitOf, runTogether } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { missingEntries } from './catch-up.rules';
import { NotProved } from '../log/checkpoint.rules';
import type { LoggedEntry } from './journal.rules';
import { HistoryReplay, ReplayedUser } from './replayed-user.rules';
import { unpack } from '../packed-text/packed.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import { EventsRepository } from '../events/events.repository';
import type { HistoryRow } from './history.entity';
import { NewHistory } from './history-statements';

const CHUNK_SIZE = 251;
const INSERTED_AT_ONCE = 1000;
const END_OF_TIME: SortKey = [8e15, 0];

export const IS_BEHIND = 'logged_at IS DISTINCT FROM last_received_at';

export const sortKeyOf = (row: HistoryRow): SortKey => [row.received_at.getTime(), row.position];

export const entryOf = ({ entry }: Pick<HistoryRow, 'entry'>): LoggedEntry => JSON.parse(unpack(entry)) as LoggedEntry;

export function historyOf(
  manager: EntityManager,
  userRef: string,
  { after, newestFirst }: { after?: SortKey; newestFirst?: boolean } = {},
): AsyncIterable<HistoryRow> {
  const [beyond, direction, start] = newestFirst ? ['<', 'DESC', END_OF_TIME] : ['>', 'ASC', [-1, 0]];
  return inChunks<HistoryRow>(CHUNK_SIZE, (last) => {
    const [receivedMs = 0, position] = last ? sortKeyOf(last) : (after ?? start);
    return manager.query(
      `SELECT * FROM consents.history WHERE user_ref = $1 AND (received_at, position) ${beyond} ($2, $3::bigint)
       ORDER BY received_at ${direction}, position ${direction} ${limitOf(CHUNK_SIZE)}`,
      [userRef, new Date(receivedMs), position],
    );
  });
}

/** `undefined` if the history is damaged. That is for the log's check to report, and must not turn a choice away. */
async function replayed(manager: EntityManager, user: UserRecord): Promise<[ReplayedUser, lastMs: number] | undefined> {
  const replay = new HistoryReplay();
  let lastMs = 0;
  try {
    for await (const row of user.entries > 0 ? historyOf(manager, user.ref) : []) {
      replay.add(entryOf(row));
      lastMs = row.received_at.getTime();
    }
    return [replay.end() ?? new ReplayedUser(user), lastMs];
  } catch (error) {
    if (error instanceof NotProved || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Puts into a locked user's history what a release without one has written, and marks it so. */
export async function catchUp(transaction: EntityManager, user: UserRecord): Promise<void> {
  const events: EventRecord[] = [];
  for await (const event of new EventsRepository().inOrder(transaction, user)) events.push(event);
  const logged = await replayed(transaction, user);
  const entries = logged ? missingEntries(user, events, ...logged) : [];

  const [{ is_upgrading }] = await transaction.query<[{ is_upgrading: boolean }]>(
    `WITH counted AS (UPDATE consents.users SET entries = entries + $2, logged_at = last_received_at WHERE ref = $1)
     SELECT EXISTS (SELECT FROM consents.history_upgrade) AS is_upgrading`,
    [user.ref, entries.length],
  );
  const mark = is_upgrading ? { before_upgrade: true } : { unexplained: true };
  for (let start = 0; start < entries.length; start += INSERTED_AT_ONCE) {
    const history = new NewHistory();
    const authorship = { actor: { type: 'unknown' as const }, ...mark, logged_at: new Date().toISOString() };
    history.add(user.organization_id, entries.slice(start, start + INSERTED_AT_ONCE), authorship);
    await runTogether(transaction, history.statements());
  }
  user.entries += entries.length;
  user.is_behind = false;
}
