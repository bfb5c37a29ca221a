import { Turns } from '@assent/batching';
import { Supervisor } from '@assent/loops';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { DataSource, type EntityManager } from 'typeorm';
import type { Catalogue } from '../catalogue/catalogue.rules';
import { CountChanges } from './count-changes.rules';
import { type TallyLine, tallyOf } from './tally.rules';
import { anyIsWaiting, putBack, takeBacklog } from './backlog.repository';
import { type TallyRow, countedUsers, writeTallies } from './tallies.repository';

export const LOOP = 'statistics';

const ROUND_USERS = 1000;
/** Tallies are stored once those that are waiting, old and new, have this many characters. */
const STORED_AT = 512 * 1024;
const HURRY_MS = 10_000;
/** However many organizations ask at once, writes keep most of the connections. */
const ROUNDS_AT_ONCE = 1;

/**
 * Keeps the statistics, away from the path of a write, which only notes its user's `ref`. To count a user is to work
 * out their whole tally from their status and events, and to move the counts by how it differs from their last. So an
 * edit, a merge, an erasure and a recount are all the same thing, and counting a user twice does no harm.
 */
@Injectable()
export class Counter {
  onHurry?: () => void;
  private readonly turns = new Turns(ROUNDS_AT_ONCE);
  private readonly rounds = new Map<string, Promise<boolean>>();
  private readonly hurried = new LRUCache<string, true>({ max: 1000, ttl: HURRY_MS });

  constructor(
    private readonly database: DataSource,
    private readonly supervisor: Supervisor,
  ) {}

  /** For a while, the organization is counted however busy the service is. */
  hurry(organizationId: string): void {
    this.hurried.set(organizationId, true);
    this.onHurry?.();
  }

  isHurried(organizationId: string): boolean {
    return this.hurried.has(organizationId);
  }

  /** Counts what was committed before this call. Gives whether that was done in time; if not, it goes on. */
  async catchUp(organizationId: string, patienceMs: number): Promise<boolean> {
    let timer: NodeJS.Timeout | undefined;
    let isLate = false;
    const late = new Promise<false>((resolve) => (timer = setTimeout(() => resolve(!(isLate = true)), patienceMs)));
    const count = async (): Promise<boolean> => {
      // A round that is under way may have begun before the caller's last write.
      await this.rounds.get(organizationId);
      while (!isLate) if (!(await this.round(organizationId))) return true;
      return false;
    };
    const isDone = await Promise.race([count(), late]).finally(() => clearTimeout(timer));
    if (!isDone) this.hurry(organizationId);
    return isDone && !(await anyIsWaiting(this.database.manager, organizationId, await this.supervisor.resting(LOOP)));
  }

  /** Joins the round that is under way, or starts one. Gives whether more is left. */
  round(organizationId: string): Promise<boolean> {
    const round =
      this.rounds.get(organizationId) ??
      this.turns.take('', () => this.count(organizationId)).finally(() => this.rounds.delete(organizationId));
    this.rounds.set(organizationId, round);
    return round;
  }

  private async count(organizationId: string): Promise<boolean> {
    const wanted = { limit: ROUND_USERS, now: new Date(), resting: await this.supervisor.resting(LOOP) };
    return this.database.transaction(async (transaction) => {
      const { catalogue, refs, hasMore } = await takeBacklog(transaction, organizationId, wanted);
      const round = { organizationId, catalogue, nowMs: wanted.now.getTime() };
      await this.supervisor.run({
        loop: LOOP,
        items: refs,
        keyOf: (ref) => ref,
        work: (some) => transaction.transaction((savepoint) => countUsers(savepoint, round, some)),
        setAside: (ref) => putBack(transaction, organizationId, ref),
      });
      return hasMore;
    });
  }
}

async function countUsers(
  transaction: EntityManager,
  round: { organizationId: string; catalogue?: Catalogue; nowMs: number },
  refs: string[],
): Promise<void> {
  let [changes, tallies, characters] = [new CountChanges(), [] as TallyRow[], 0];
  for await (const user of countedUsers(transaction, refs)) {
    const tally = tallyOf(user.purposes, user.events, round.catalogue, round.nowMs);
    const [lines, lapses_ms] = [JSON.stringify(tally.lines), tally.untilMs === Infinity ? null : tally.untilMs];
    if (lines === user.lines && lapses_ms === user.lapses_ms) continue;
    changes.add(JSON.parse(user.lines) as TallyLine[], -1);
    changes.add(tally.lines, 1);
    tallies.push({ user_ref: user.user_ref, lines, lapses_ms });
    if ((characters += lines.length + user.lines.length) < STORED_AT) continue;
    await writeTallies(transaction, round, tallies, changes);
    [changes, tallies, characters] = [new CountChanges(), [], 0];
  }
  await writeTallies(transaction, round, tallies, changes);
}
