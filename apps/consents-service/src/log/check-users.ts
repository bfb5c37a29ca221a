import { isOutage } from '@assent/errors';
import type { EntityManager } from 'typeorm';
import { NotProved } from './checkpoint.rules';
import { differencesFrom } from '../history/compare-user.rules';
import { commitmentOf } from '../history/journal.rules';
import { HistoryReplay } from '../history/replayed-user.rules';
import { unpack } from '../packed-text/packed.rules';
import type { EventRecord, UserRecord } from '../users/records.rules';
import type { HistoryRow } from '../history/history.entity';
import { entryOf } from '../history/history.repository';
import { LEAF } from '../history/history-statements';
import { type StoredUser, withStatus } from '../status/stored-status';
import { RECORD_COLUMNS } from '../users/users.repository';
import { Wordings } from '../catalogue/wording.repository';
import type { Report } from './check-tree';

const USERS_AT_ONCE = 200;

export type EntryWithLeaf = Pick<HistoryRow, 'salt' | 'entry'> & { leaf: Buffer | null; index: number | null };

/** Joins entries to their leaves. `$1` is the organization. `index` is `null` for one that is not in the tree yet. */
export const withLeaves = (table: string): string =>
  `SELECT entries.*, ${LEAF} AS leaf, (first_index + place)::float8 AS index FROM consents.${table} entries
   LEFT JOIN LATERAL (SELECT * FROM consents.log_batches WHERE id = batch_id AND organization_id = $1 LIMIT 1) batch ON true`;

/** Holds each user's rows against their entries, and those against the leaves. */
export class UsersCheck {
  readonly counts = { users: 0, beforeUpgrade: 0, notYetLogged: 0 };
  private readonly wordings: Wordings;
  private readonly lostWordings = new Set<string>();

  constructor(
    private readonly snapshot: EntityManager,
    private readonly organizationId: string,
    /** Gives whether the entry is the one that its leaf stands for, and no other has claimed that leaf. */
    private readonly claim: (row: EntryWithLeaf, commitment: Buffer) => boolean,
    private readonly report: Report,
  ) {
    this.wordings = new Wordings(snapshot, organizationId);
  }

  async run(): Promise<void> {
    const { snapshot, organizationId } = this;
    const isUpgrading = (await snapshot.query<unknown[]>('SELECT FROM consents.history_upgrade')).length > 0;
    await snapshot.query(
      `DECLARE checked NO SCROLL CURSOR FOR SELECT ${RECORD_COLUMNS} FROM consents.users WHERE organization_id = $1`,
      [organizationId],
    );
    for (;;) {
      const users = await snapshot.query<StoredUser<UserRecord>[]>(`FETCH ${USERS_AT_ONCE} FROM checked`);
      if (users.length === 0) break;
      const refs = users.map(({ ref }) => ref);
      const entries = byUser(
        await snapshot.query<(HistoryRow & EntryWithLeaf)[]>(
          `${withLeaves('history')} WHERE user_ref = ANY($2) ORDER BY user_ref, received_at, entries.position`,
          [organizationId, refs],
        ),
      );
      const events = byUser(
        await snapshot.query<EventRecord[]>('SELECT * FROM consents.events WHERE user_ref = ANY($1)', [refs]),
      );
      for (const user of users) {
        const mayLag = isUpgrading && user.is_behind === true;
        const problems = await this.problemsOf(user, entries.get(user.ref) ?? [], events.get(user.ref) ?? [], mayLag);
        for (const problem of problems) this.report(`The user ${JSON.stringify(user.id)} ${problem}.`);
      }
    }
    await snapshot.query('CLOSE checked');
  }

  private async problemsOf(
    user: StoredUser<UserRecord>,
    rows: (HistoryRow & EntryWithLeaf)[],
    events: EventRecord[],
    mayLag: boolean,
  ): Promise<string[]> {
    this.counts.users++;
    const problems: string[] = [];
    try {
      const forged = rows.filter((row) => !this.claim(row, commitmentOf(row.salt, unpack(row.entry))));
      if (forged.length > 0) return [`has ${forged.length} entry(s) that the log does not hold`];

      const replay = new HistoryReplay();
      for (const row of rows) {
        const entry = entryOf(row);
        replay.add(entry);
        if (entry.before_upgrade) this.counts.beforeUpgrade++;
        if (entry.unexplained) problems.push(`was changed outside Assent, as was found at ${entry.logged_at}`);
        if (Date.parse(entry.received_at) !== row.received_at.getTime()) problems.push('has an entry that was moved');
        for (const reference of entry.wording ?? []) {
          const name = `Version ${reference.version} of the purpose ${JSON.stringify(reference.purpose_id)}`;
          if ((await this.wordings.find(reference)) || this.lostWordings.has(name)) continue;
          this.lostWordings.add(name);
          this.report(`${name} no longer has the words that people were shown.`);
        }
      }
      const replayed = replay.end();
      if (mayLag) this.counts.notYetLogged++;
      else if (!replayed) problems.push('has no history');
      else problems.push(...differencesFrom(replayed, withStatus<UserRecord>(user), events));
    } catch (error) {
      if (isOutage(error)) throw error;
      // Rows that were edited by hand can break any step of reading them.
      problems.push(
        error instanceof NotProved ? `has a broken history: ${error.message.slice(0, -1)}` : 'cannot be read',
      );
    }
    return problems;
  }
}

function byUser<Row extends { user_ref: string }>(rows: Row[]): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) if (!groups.get(row.user_ref)?.push(row)) groups.set(row.user_ref, [row]);
  return groups;
}
