import { readByCursor } from '@assent/database';
import { isOutage } from '@assent/errors';
import { jsonBytes } from '@assent/validation';
import type { EntityManager } from 'typeorm';
import { NotProved } from './checkpoint.rules';
import { UserComparison } from '../history/compare-user.rules';
import { commitmentOf } from '../history/journal.rules';
import { HistoryReplay } from '../history/replayed-user.rules';
import { unpack } from '../packed-text/packed.rules';
import type { UserRecord } from '../users/records.rules';
import { type HistoryRow, HistoryUpgradeRow } from '../history/history.entity';
import { entryOf, eventsWhere } from '../history/history.repository';
import { LEAF } from '../history/history-statements';
import { HAS_CHOICES, type StoredUser, withStatus } from '../status/stored-status';
import { RECORD_COLUMNS } from '../users/users.repository';
import { Wordings, keyOfWording } from '../catalogue/wording.repository';
import type { Report } from './check-tree';

const AT_ONCE = { users: 200, bytes: 256 * 1024 };

export type EntryWithLeaf = Pick<HistoryRow, 'salt' | 'entry'> & { leaf: Buffer | null; index: number | null };

/** Joins entries to their leaves. `$1` is the organization. `index` is `null` for one that is not in the tree yet. */
export const withLeaves = (table: string): string =>
  `SELECT entries.*, ${LEAF} AS leaf, (first_index + place)::float8 AS index FROM consents.${table} entries
   LEFT JOIN LATERAL (SELECT * FROM consents.log_batches WHERE id = batch_id AND organization_id = $1 LIMIT 1) batch ON true`;

type CheckedUser = StoredUser<UserRecord> & { choices: string | null };

interface Checked {
  user: CheckedUser;
  replay: HistoryReplay;
  comparison?: UserComparison;
  /** The entries that the log does not hold. */
  forged: number;
  problems: string[];
  isBroken?: boolean;
}

/** Rows that were edited by hand can break any step of reading them. Nothing more is then checked of that user. */
async function attempt(checked: Checked, step: () => unknown): Promise<void> {
  try {
    if (!checked.isBroken) await step();
  } catch (error) {
    if (isOutage(error)) throw error;
    checked.isBroken = true;
    checked.problems.push(
      error instanceof NotProved ? `has a broken history: ${error.message.slice(0, -1)}` : 'cannot be read',
    );
  }
}

/** Holds each user's rows against their entries, and those against the leaves. */
export class UsersCheck {
  readonly counts = { users: 0, beforeUpgrade: 0, notYetLogged: 0 };
  private readonly wordings: Wordings;
  private readonly seenWordings = new Set<string>();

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
    const isUpgrading = await this.snapshot.exists(HistoryUpgradeRow);
    const select = `SELECT ${RECORD_COLUMNS}, CASE WHEN ${HAS_CHOICES} THEN choices::text END AS choices FROM consents.users WHERE organization_id = $1`;
    let [group, bytes] = [new Map<string, Checked>(), 0];
    for await (const user of readByCursor<CheckedUser>(this.snapshot, select, [this.organizationId])) {
      this.counts.users++;
      group.set(user.ref, { user, replay: new HistoryReplay(), forged: 0, problems: [] });
      if (group.size < AT_ONCE.users && (bytes += jsonBytes(user)) < AT_ONCE.bytes) continue;
      await this.check(group, isUpgrading);
      [group, bytes] = [new Map<string, Checked>(), 0];
    }
    await this.check(group, isUpgrading);
  }

  /** One user's entries or events may not fit in memory, so they only pass through. */
  private async check(group: Map<string, Checked>, isUpgrading: boolean): Promise<void> {
    const refs = [...group.keys()];
    const of = ({ user_ref }: { user_ref: string }): Checked => group.get(user_ref) as Checked;
    for await (const row of this.entriesOf(refs)) {
      if (!this.isLogged(row)) of(row).forged++;
      await attempt(of(row), () => this.checkEntry(of(row), row));
    }
    for (const checked of group.values()) {
      await attempt(checked, () => {
        const replayed = checked.replay.end();
        if (isUpgrading && checked.user.is_behind) this.counts.notYetLogged++;
        else if (!replayed) checked.problems.push('has no history');
        else checked.comparison = new UserComparison(replayed, withStatus<UserRecord>(checked.user));
      });
    }
    for await (const row of this.entriesOf(refs))
      await attempt(of(row), () => of(row).comparison?.addEntry(entryOf(row)));
    for await (const event of eventsWhere(this.snapshot, 'user_ref = ANY($1)', [refs]))
      await attempt(of(event), () => of(event).comparison?.addEvent(event));

    for (const checked of group.values()) {
      const { user, forged, problems, comparison } = checked;
      await attempt(checked, () => comparison?.end(user.choices).forEach((problem) => problems.push(problem)));
      for (const problem of forged > 0 ? [`has ${forged} entry(s) that the log does not hold`] : problems)
        this.report(`The user ${JSON.stringify(user.id)} ${problem}.`);
    }
  }

  private entriesOf(refs: string[]): AsyncIterable<HistoryRow & EntryWithLeaf> {
    const select = `${withLeaves('history')} WHERE user_ref = ANY($2) ORDER BY user_ref, received_at, entries.position`;
    return readByCursor(this.snapshot, select, [this.organizationId, refs]);
  }

  private isLogged(row: EntryWithLeaf): boolean {
    try {
      return this.claim(row, commitmentOf(row.salt, unpack(row.entry)));
    } catch {
      return false;
    }
  }

  private async checkEntry({ replay, problems }: Checked, row: HistoryRow): Promise<void> {
    const entry = entryOf(row);
    replay.add(entry);
    if (entry.before_upgrade) this.counts.beforeUpgrade++;
    if (entry.unexplained) problems.push(`was changed outside Assent, as was found at ${entry.logged_at}`);
    if (Date.parse(entry.received_at) !== row.received_at.getTime()) problems.push('has an entry that was moved');
    for (const reference of entry.wording ?? []) {
      if (this.seenWordings.has(keyOfWording(reference))) continue;
      this.seenWordings.add(keyOfWording(reference));
      const name = `Version ${reference.version} of the purpose ${JSON.stringify(reference.purpose_id)}`;
      if (!(await this.wordings.find(reference)))
        this.report(`${name} no longer has the words that people were shown.`);
    }
  }
}
