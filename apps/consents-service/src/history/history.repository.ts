import { type SortKey, readByCursor, readInChunks, runTogether } from '@assent/database';
import type { EntityManager } from 'typeorm';
import { NotProved } from '../log/checkpoint.rules';
import { unpack } from '../packed-text/packed.rules';
import { Ledger } from '../status/ledger.rules';
import { TooLarge } from '../status/limits.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import { type Logged, missingEntries } from './catch-up.rules';
import { NewHistory } from './history-statements';
import type { HistoryRow } from './history.entity';
import type { LoggedEntry, NewEntry } from './journal.rules';
import { HistoryReplay, ReplayedUser } from './replayed-user.rules';

const INSERTED_BYTES = 1024 * 1024;
const END_OF_TIME: SortKey = [8e15, 0];

export const IS_BEHIND = 'logged_at IS DISTINCT FROM last_received_at';

export const sortKeyOf = (row: HistoryRow): SortKey => [row.received_at.getTime(), row.position];

export const entryOf = ({ entry }: Pick<HistoryRow, 'entry'>): LoggedEntry => JSON.parse(unpack(entry)) as LoggedEntry;

/** Entries stay packed, so open one at a time. */
export function historyOf(
  manager: EntityManager,
  userRef: string,
  { after, newestFirst, rows }: { after?: SortKey; newestFirst?: boolean; rows?: number } = {},
): AsyncIterable<HistoryRow> {
  const [beyond, direction, start] = newestFirst ? ['<', 'DESC', END_OF_TIME] : ['>', 'ASC', [-1, 0]];
  const select = `SELECT * FROM consents.history WHERE user_ref = $1 AND (received_at, position) ${beyond} ($2, $3::bigint)`;
  return readInChunks<HistoryRow>(manager, {
    after: (last) => {
      const [receivedMs = 0, position] = last ? sortKeyOf(last) : (after ?? start);
      return [select, userRef, new Date(receivedMs), position];
    },
    order: `received_at ${direction}, position ${direction}`,
    bytes: 'octet_length(entry)',
    rows,
  });
}

/** The events that `rest` selects, which follows WHERE. */
export async function* eventsWhere(
  transaction: EntityManager,
  rest: string,
  parameters: unknown[],
): AsyncGenerator<EventRecord> {
  const select = `SELECT id, organization_id, user_ref, created_at, effective_at, arrival, content::text AS json
    FROM consents.events WHERE ${rest}`;
  for await (const { json, ...row } of readByCursor<EventRecord & { json: string }>(transaction, select, parameters))
    yield { ...row, content: JSON.parse(json) as EventRecord['content'] };
}

/** `undefined` if the history is damaged. That is for the log's check to report, and must not turn a choice away. */
async function loggedOf(manager: EntityManager, user: UserRecord): Promise<Logged | undefined> {
  const rows = (): AsyncIterable<HistoryRow> | [] => (user.entries > 0 ? historyOf(manager, user.ref) : []);
  try {
    const replay = new HistoryReplay();
    for await (const row of rows()) replay.add(entryOf(row));
    const logged: Logged = {
      replayed: replay.end() ?? new ReplayedUser(user),
      events: new Map(),
      edits: new Ledger(),
      lastMs: 0,
    };
    for await (const row of rows()) {
      const entry = entryOf(row);
      const event = logged.replayed.apply(entry);
      logged.replayed.copyEdits(entry, logged.edits);
      if (event) logged.events.set(event.content.id, event);
      logged.lastMs = row.received_at.getTime();
    }
    return logged;
  } catch (error) {
    if (error instanceof NotProved || error instanceof SyntaxError || error instanceof TooLarge) return undefined;
    throw error;
  }
}

/** Puts into a locked user's history what a release without one has written, and marks it so. */
export async function catchUp(transaction: EntityManager, user: UserRecord): Promise<void> {
  const isUpgrading = (await transaction.query<unknown[]>('SELECT FROM consents.history_upgrade')).length > 0;
  const mark = isUpgrading ? { before_upgrade: true } : { unexplained: true };
  const authorship = { actor: { type: 'unknown' as const }, ...mark, logged_at: new Date().toISOString() };
  const waiting: NewEntry[] = [];
  let [added, bytes] = [0, 0];
  const insert = (): Promise<void> => {
    const history = new NewHistory();
    [added, bytes] = [added + waiting.length, 0];
    history.add(user.organization_id, waiting.splice(0), authorship);
    return runTogether(transaction, history.statements());
  };

  const logged = await loggedOf(transaction, user);
  const events = eventsWhere(transaction, `user_ref = $1 ORDER BY content->>'updated_at' COLLATE "C", arrival`, [
    user.ref,
  ]);
  for await (const entry of logged ? missingEntries(user, events, logged) : []) {
    waiting.push(entry);
    if ((bytes += entry.json.length) > INSERTED_BYTES) await insert();
  }
  await insert();
  await transaction.query(
    'UPDATE consents.users SET entries = entries + $2, logged_at = last_received_at WHERE ref = $1',
    [user.ref, added],
  );
  user.entries += added;
  user.is_behind = false;
}
