import { Turns } from '@assent/batching';
import { racingTransaction } from '@assent/database';
import { AssentError, errorCode, isOutage } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { unfoldRepeats } from '../events/device-limit.rules';
import { EventsRepository } from '../events/events.repository';
import { catchUp } from '../history/history.repository';
import { OutboxRepository } from '../outbox/outbox.repository';
import type { UserLookup } from '../users/records.rules';
import { foldId } from '../users/user-ids.rules';
import { type Locked, lockUsers } from './lock-users';
import { NeedsOwnTransaction, type Origin, SMALL_HISTORY, WriteBatch } from './write-batch';

/** A shared transaction takes on no further write once it has worked this long. That bounds its memory too. */
const WORK_BUDGET_MS = 25;
/** Opened, a status takes several times its bytes. So of the transactions that hold more, one works at a time. */
const HEAVY_BYTES = 1024 * 1024;
const LOCK_NOT_AVAILABLE = '55P03';
const AS_DEVICE: Origin = { context: { requestId: 'device', deadline: Infinity, principal: { type: 'device' } } };

export interface Write<Result = unknown> {
  /** Whom it is about. The first names its waiting line. */
  lookups: [UserLookup, ...UserLookup[]];
  /** An event that `decide` will ask the batch for. */
  eventId?: string;
  /** For a write that is made of several. */
  moreEventIds?: string[];
  /** It is an anonymous device's, whose folded repeats may stay folded. */
  isAnonymous?: boolean;
  /** Adds to the batch, or throws. It runs again if the transaction loses a race. */
  decide: (batch: WriteBatch) => Promise<Result>;
}

/** `later`: it was not tried, because its user is `busy`, the batch was `full`, or it must go `alone`. */
export type Outcome<Result = unknown> = { result: Result } | { error: unknown } | { later: 'busy' | 'full' | 'alone' };

export interface Sharing {
  /** A refusal fails a shared write alone, and undoes all that an unshared one did. */
  isShared: boolean;
  /** Once a write must go alone, those after it wait too. */
  keepsOrder?: boolean;
}

/** What a failed transaction means for its only write. */
export const outcomeOfFailure = (error: unknown): Outcome =>
  errorCode(error) === LOCK_NOT_AVAILABLE ? { later: 'busy' } : { error };

/** Runs writes in a transaction: locks their users, lets each decide, and commits. Only then comes an answer. */
@Injectable()
export class UserWriter {
  private readonly heavy = new Turns();

  constructor(
    private readonly database: DataSource,
    private readonly events: EventsRepository,
    private readonly outbox: OutboxRepository,
  ) {}

  /** For requests: it waits for no user's lock. */
  attempt(writes: Write[], sharing: Sharing): Promise<Outcome[]> {
    return this.commit(async (transaction) => {
      const { batch, hindered } = await this.lock(transaction, writes, { waits: false, ...sharing });
      const store = async (): Promise<Outcome[]> => {
        const outcomes = await decideUnlessHindered(writes, batch, hindered, sharing);
        await batch.flush();
        return outcomes;
      };
      return !sharing.isShared && batch.known.bytes > HEAVY_BYTES ? this.heavy.take('', store) : store();
    });
  }

  /**
   * For commands: strictly in order, waiting for every lock. One that is refused, or that the database rejects, fails
   * alone. A rehearsal goes through the very same code, and is then rolled back.
   */
  async inOrder<Result>(writes: Write<Result>[], { isRehearsal = false } = {}): Promise<(Result | Error)[]> {
    try {
      return await this.commit(async (transaction) => {
        if (isRehearsal) await transaction.query('SAVEPOINT rehearsal');
        const { batch } = await this.lock(transaction, writes, { waits: true, isShared: false });
        const results: (Result | Error)[] = [];
        for (const write of writes) {
          const outcome = await decideAmongOthers(write, batch);
          results.push('result' in outcome ? outcome.result : (outcome as { error: Error }).error);
        }
        await batch.flush();
        if (isRehearsal) await transaction.query('ROLLBACK TO rehearsal');
        return results;
      });
    } catch (error) {
      // In an outage the commit may have happened, so nothing is tried a second time.
      if (isOutage(error)) throw error;
      if (writes.length === 1) return [error as Error];
      const results: (Result | Error)[] = [];
      for (const write of writes) results.push(...(await this.inOrder([write], { isRehearsal })));
      return results;
    }
  }

  private async commit<Result>(work: (transaction: EntityManager) => Promise<Result>): Promise<Result> {
    const result = await racingTransaction(this.database, work);
    this.outbox.onCommitted?.();
    return result;
  }

  private async lock(
    transaction: EntityManager,
    writes: Write[],
    mode: { waits: boolean; isShared: boolean },
  ): Promise<{ batch: WriteBatch; hindered: Locked['hindered'] }> {
    const lookups = writes.flatMap((write) => write.lookups);
    let { known, hindered } = await lockUsers(transaction, lookups, mode);
    while (mode.waits && hindered.size > 0) ({ known, hindered } = await lockUsers(transaction, lookups, mode));

    const keys = writes.flatMap(({ lookups: [{ organizationId }], eventId, moreEventIds }) =>
      eventId === undefined
        ? (moreEventIds?.map((id) => ({ organizationId, id })) ?? [])
        : { organizationId, id: eventId },
    );
    const storedEvents = await this.events.findMany(transaction, keys, { onlySmall: mode.isShared });
    return { batch: new WriteBatch(transaction, known, storedEvents, mode.isShared), hindered };
  }
}

/** Writes that share one of these may be about one person, also if no stored user has it yet. */
const idsOf = ({ lookups }: Write): string[] =>
  lookups.flatMap(({ organizationId, organizationUserId, id }) =>
    [organizationUserId, id].flatMap((each) => (each === undefined ? [] : `${organizationId} ${foldId(each)}`)),
  );

async function decideUnlessHindered(
  writes: Write[],
  batch: WriteBatch,
  hindered: Locked['hindered'],
  { isShared, keepsOrder }: Sharing,
): Promise<Outcome[]> {
  const isSpent = workBudget();
  const putOff = new Set<string>();
  const outcomes: Outcome[] = [];
  let isStopped = false;
  for (const write of writes) {
    const hindrance = write.lookups.map((lookup) => hindered.get(lookup)).find(Boolean);
    const mustWait = (): boolean => isSpent() || (putOff.size > 0 && idsOf(write).some((id) => putOff.has(id)));
    let outcome: Outcome;
    if (hindrance === 'busy') outcome = { later: 'busy' };
    else if (isStopped || (outcomes.length > 0 && mustWait())) outcome = { later: 'full' };
    else if (hindrance) outcome = { later: hindrance };
    else outcome = isShared ? await decideAmongOthers(write, batch) : { result: await decide(write, batch) };

    if ('later' in outcome) for (const id of idsOf(write)) putOff.add(id);
    if (keepsOrder && 'later' in outcome && outcome.later === 'alone') isStopped = true;
    outcomes.push(outcome);
  }
  return outcomes;
}

/** By the processor's time: on a starved machine, the clock's alone would leave one write to each transaction. */
function workBudget(): () => boolean {
  const cpu = process.cpuUsage();
  const earliestEnd = performance.now() + WORK_BUDGET_MS;
  return () => performance.now() >= earliestEnd && process.cpuUsage(cpu).user / 1000 >= WORK_BUDGET_MS;
}

async function decideAmongOthers<Result>(write: Write<Result>, batch: WriteBatch): Promise<Outcome<Result>> {
  try {
    return { result: await decide(write, batch) };
  } catch (error) {
    if (error instanceof NeedsOwnTransaction) return { later: 'alone' };
    if (error instanceof AssentError) return { error };
    throw error;
  }
}

/** A history must hold all that came before a write. Otherwise an edit could hide what it replaces. */
async function decide<Result>(write: Write<Result>, batch: WriteBatch): Promise<Result> {
  const { known } = batch;
  for (const user of known.anyIsBehind ? new Set(write.lookups.flatMap((lookup) => known.reachedBy(lookup))) : []) {
    if (user.is_behind) {
      if (batch.isShared && user.arrivals > SMALL_HISTORY) throw new NeedsOwnTransaction();
      await catchUp(batch.transaction, user);
    }
    if (user.repeated_at && !write.isAnonymous) await batch.add([unfoldRepeats(user)], AS_DEVICE);
  }
  return write.decide(batch);
}
