import { type Decision, racingTransaction, retryingRaces, twoTripTransaction } from '@assent/database';
import { AssentError, errorCode, isOutage } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { UserLookup } from '../users/records.rules';
import { foldId } from '../users/user-ids.rules';
import { EventsRepository } from '../events/events.repository';
import { catchUp } from '../history/history.repository';
import { lockUsers } from './lock-users';
import { OutboxRepository } from '../outbox/outbox.repository';
import { WriteBatch } from './write-batch';

/** A shared transaction takes on no further write once it has worked this long. */
const WORK_BUDGET_MS = 25;

/** Going through more events of one user than this is too much work for a shared transaction. */
export const SMALL_HISTORY = 100;

export interface Write<Result = unknown> {
  /** Whom it is about. The first names its lane. */
  lookups: [UserLookup, ...UserLookup[]];
  /** An event that `decide` will ask the batch for. */
  eventId?: string;
  /** Adds to the batch, or throws. It runs again if the transaction loses a race. */
  decide: (batch: WriteBatch) => Promise<Result>;
}

/** Thrown by a write that finds more work than it may do in a shared transaction. */
export class NeedsOwnTransaction extends Error {}

/** `later`: it was not tried, because its user is `busy`, the batch was `full`, or it must go `alone`. */
export type Outcome<Result = unknown> = { result: Result } | { error: unknown } | { later: 'busy' | 'full' | 'alone' };

const LOCK_NOT_AVAILABLE = '55P03';

/** What a failed transaction means for its only write. */
export const outcomeOfFailure = (error: unknown): Outcome =>
  errorCode(error) === LOCK_NOT_AVAILABLE ? { later: 'busy' } : { error };

/** Writes that share one of these may be about one person, also if no stored user has it yet. */
const idsOf = ({ lookups }: Write): string[] =>
  lookups.flatMap(({ organizationId, organizationUserId, id }) =>
    [organizationUserId, id].flatMap((each) => (each === undefined ? [] : `${organizationId} ${foldId(each)}`)),
  );

/** Runs writes in a transaction: locks their users, lets each decide, and commits. Only then comes an answer. */
@Injectable()
export class UserWriter {
  constructor(
    private readonly database: DataSource,
    private readonly events: EventsRepository,
    private readonly outbox: OutboxRepository,
  ) {}

  /** For requests: it waits for no user's lock. A refusal fails a shared write alone, and undoes one that is not. */
  async attempt(writes: Write[], { isShared }: { isShared: boolean }): Promise<Outcome[]> {
    const outcomes = await retryingRaces(() =>
      twoTripTransaction(this.database, (transaction) => this.decideUnlessBusy(transaction, writes, isShared)),
    );
    this.outbox.onCommitted?.();
    return outcomes;
  }

  /** For commands: strictly in order, waiting for every lock. One that is refused, or that the database rejects, fails alone. */
  async inOrder<Result>(writes: Write<Result>[]): Promise<(Result | Error)[]> {
    try {
      const results = await racingTransaction(this.database, (transaction) => this.decideInOrder(transaction, writes));
      this.outbox.onCommitted?.();
      return results;
    } catch (error) {
      // In an outage the commit may have happened, so nothing is tried a second time.
      if (isOutage(error)) throw error;
      if (writes.length === 1) return [error as Error];
      const results: (Result | Error)[] = [];
      for (const write of writes) results.push(...(await this.inOrder([write])));
      return results;
    }
  }

  private async decideUnlessBusy(
    transaction: EntityManager,
    writes: Write[],
    isShared: boolean,
  ): Promise<Decision<Outcome[]>> {
    const lookups = writes.flatMap((write) => write.lookups);
    const { known, busy } = await lockUsers(transaction, lookups, { waits: false });
    const batch = new WriteBatch(transaction, known, await this.storedEvents(transaction, writes), isShared);
    const isSpent = workBudget();
    const putOff = new Set<string>();
    const outcomes: Outcome[] = [];
    for (const write of writes) {
      let outcome: Outcome;
      if (write.lookups.some((lookup) => busy.has(lookup))) outcome = { later: 'busy' };
      else if (outcomes.length > 0 && (isSpent() || (putOff.size > 0 && idsOf(write).some((id) => putOff.has(id)))))
        outcome = { later: 'full' };
      else outcome = isShared ? await decideAmongOthers(write, batch) : { result: await decide(write, batch) };
      if ('later' in outcome) for (const id of idsOf(write)) putOff.add(id);
      outcomes.push(outcome);
    }
    return { result: outcomes, statements: batch.takeStatements() };
  }

  private async decideInOrder<Result>(
    transaction: EntityManager,
    writes: Write<Result>[],
  ): Promise<(Result | Error)[]> {
    const lookups = writes.flatMap((write) => write.lookups);
    let locked = await lockUsers(transaction, lookups, { waits: true });
    while (locked.busy.size > 0) locked = await lockUsers(transaction, lookups, { waits: true });

    const batch = new WriteBatch(transaction, locked.known, await this.storedEvents(transaction, writes), false);
    const results: (Result | Error)[] = [];
    for (const write of writes) {
      const outcome = await decideAmongOthers(write, batch);
      results.push('result' in outcome ? outcome.result : (outcome as { error: Error }).error);
    }
    await batch.flush();
    return results;
  }

  private storedEvents(transaction: EntityManager, writes: Write[]): ReturnType<EventsRepository['findMany']> {
    const withIds = writes.filter(({ eventId }) => eventId !== undefined);
    return this.events.findMany(
      transaction,
      withIds.map(({ lookups: [{ organizationId }], eventId = '' }) => ({ organizationId, id: eventId })),
    );
  }
}

/** By the processor's time: on a starved machine, the clock's alone would leave one write to each transaction. */
function workBudget(): () => boolean {
  const cpu = process.cpuUsage();
  let earliestEnd = performance.now() + WORK_BUDGET_MS;
  return () => {
    // Asking the kernel is slow, so it is asked only once the clock says that the budget may be spent.
    if (performance.now() < earliestEnd) return false;
    const leftMs = WORK_BUDGET_MS - process.cpuUsage(cpu).user / 1000;
    earliestEnd = performance.now() + leftMs;
    return leftMs <= 0;
  };
}

function decide<Result>(write: Write<Result>, batch: WriteBatch): Promise<Result> {
  return batch.known.anyIsBehind ? catchUpFirst(write, batch) : write.decide(batch);
}

/** A history must hold all that came before a write. Otherwise an edit could hide what it replaces. */
async function catchUpFirst<Result>(write: Write<Result>, batch: WriteBatch): Promise<Result> {
  for (const user of write.lookups.flatMap((lookup) => batch.known.reachedBy(lookup))) {
    if (!user.is_behind) continue;
    if (batch.isShared && user.arrivals > SMALL_HISTORY) throw new NeedsOwnTransaction();
    await catchUp(batch.transaction, user);
  }
  return write.decide(batch);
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
