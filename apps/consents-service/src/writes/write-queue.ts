import { isDeepStrictEqual } from 'node:util';
import { memoryOf } from '@assent/batching';
import { tooLate } from '@assent/bus';
import type { RequestContext } from '@assent/contracts';
import { AssentError, isOutage } from '@assent/errors';
import { onBehalfOf } from '@assent/tracing';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { principalOf, rightsOf } from '../principals/rights.rules';
import { WaitingLines, type Queued, type Turn } from './waiting-lines.rules';
import { type Outcome, UserWriter, type Write, outcomeOfFailure } from './user-writer';

const BATCH = { writes: 200, perLine: 32 };
/**
 * Shared transactions go one at a time, so that each carries many. But while PostgreSQL stores one, this process is free
 * to work on the next, if `overlapFrom` users wait. One that is slow lets others start too, up to `most` in all.
 */
const SHARED = { overlapFrom: 30, patienceMs: 100, most: 3 };
/** One that has less than `needsMs` left is not begun. */
const ALONE = { most: 4, perOrganization: 3, needsMs: 500 };
const REST_MS = { first: 2, most: 100 };
/** A queue is past capacity when it is long and its first has waited too long. `most` holds even for a person's click. */
const CAPACITY = { count: 200, waitMs: 500, most: 4096 };
/** The memory that waiting writes may hold, of those that take more than `small` each. */
const MEMORY = { small: 8 * 1024, perOrganization: 64 * 1024 * 1024, most: 96 * 1024 * 1024 };
/** When so many clicks were one, somebody is replaying a link. Their line then rests, so that the next write gathers more. */
const REPLAY = { clicks: 8, restMs: 250 };

const turnedAway = new Counter({
  name: 'assent_writes_turned_away_total',
  help: 'Writes that were answered with 503 because too many of their organization or user were waiting',
});

const folded = new Counter({
  name: 'assent_clicks_folded_total',
  help: 'Clicks on a link that were stored as one with the same click that was waiting before them',
});

export interface RequestedWrite<Result> extends Write<Result> {
  /** What it holds while it waits, and what a repeat of it is told by. */
  request?: object;
  context: RequestContext;
  /** It does a bounded amount of work, and touches the database only through the batch. */
  mayShare?: boolean;
}

interface Job extends Queued {
  write: RequestedWrite<unknown>;
  isClick: boolean;
  /** More than one if repeats were folded into it. */
  callers: { resolve: (result: never) => void; reject: (error: unknown) => void }[];
}

/**
 * Decides which writes go together, and when. Those that arrive together share a transaction, and with it one wait for
 * the disk. One user's trouble stays theirs: if their row is locked, their writes step aside and hold no connection.
 */
@Injectable()
export class WriteQueue {
  /** How many writes it has been given. Work that can wait watches this, to make room. */
  received = 0;
  private readonly lines = new WaitingLines<Job>();
  /** The organization of each write that has a transaction to itself just now. */
  private readonly alone: string[] = [];
  private readonly shared: { isSlow: boolean }[] = [];
  /** By organization. */
  private readonly memory = new Map<string, number>();
  private isWoken = false;

  constructor(private readonly writer: UserWriter) {}

  async add<Result>(write: RequestedWrite<Result>): Promise<Result> {
    this.received++;
    const bytes = memoryOf(write.request);
    if (bytes <= MEMORY.small) return this.enqueue(write);

    const [{ organizationId }] = write.lookups;
    const [own, all] = [this.memory.get(organizationId) ?? 0, [...this.memory.values()].reduce((a, b) => a + b, 0)];
    if (own > MEMORY.perOrganization || (own > 0 && all > MEMORY.most)) throw turnAway();
    this.memory.set(organizationId, own + bytes);
    return this.enqueue(write).finally(() => {
      const left = (this.memory.get(organizationId) ?? 0) - bytes;
      if (left > 0) this.memory.set(organizationId, left);
      else this.memory.delete(organizationId);
    });
  }

  private enqueue<Result>(write: RequestedWrite<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const [{ organizationId, organizationUserId, id }] = write.lookups;
      // Events that name nobody are about different people.
      const lineName = `${organizationId} ${organizationUserId ?? id ?? Math.random()}`;
      const { isClick } = rightsOf(principalOf(write.context));

      // The write has not begun, so its time will be after that of every click in it, and no older grant gains by this.
      const last = isClick ? this.lines.lastIn(lineName) : undefined;
      if (last?.isClick && isDeepStrictEqual(last.write.request, write.request)) {
        folded.inc();
        last.write = write;
        return void last.callers.push({ resolve, reject });
      }

      const callers = [{ resolve, reject }];
      const job = {
        write,
        callers,
        isClick,
        organizationId,
        lineName,
        isAlone: !write.mayShare,
        queuedAtMs: Date.now(),
      };
      if (this.isPastCapacity(job)) throw turnAway();
      this.lines.add(job);
      this.wake();
    });
  }

  private isPastCapacity(job: Job): boolean {
    const { organization, line } = this.lines.ahead(job);
    const isLate = ({ count, waitMs }: typeof line): boolean => count >= CAPACITY.count && waitMs > CAPACITY.waitMs;
    const isFull = organization.count >= CAPACITY.most || line.count >= CAPACITY.most / 4;
    return isFull || (!job.isClick && (isLate(organization) || isLate(line)));
  }

  private wake(): void {
    if (this.isWoken) return;
    this.isWoken = true;
    setImmediate(() => {
      this.isWoken = false;
      this.startWork();
    });
  }

  private startWork(): void {
    while (this.mayStartShared()) void this.runShared();
    const mayGo = (id: string): boolean => this.alone.filter((other) => other === id).length < ALONE.perOrganization;
    while (this.alone.length < ALONE.most) {
      const turn = this.lines.takeAlone(mayGo);
      if (!turn) break;
      void this.runAlone(turn);
    }
  }

  private mayStartShared(): boolean {
    const waiting = this.lines.sharedCount;
    if (waiting === 0 || this.shared.length >= SHARED.most) return false;
    return waiting >= SHARED.overlapFrom || this.shared.every(({ isSlow }) => isSlow);
  }

  private async runShared(): Promise<void> {
    const turns = this.lines.takeShared(BATCH.writes, BATCH.perLine);
    const transaction = { isSlow: false };
    const timer = setTimeout(() => {
      transaction.isSlow = true;
      this.wake();
    }, SHARED.patienceMs);
    this.shared.push(transaction);
    await this.run(turns, true);
    clearTimeout(timer);
    this.shared.splice(this.shared.indexOf(transaction), 1);
    this.startWork();
  }

  private async runAlone(turn: Turn<Job>): Promise<void> {
    this.alone.push(turn.line.organizationId);
    await this.run([turn], false);
    this.alone.splice(this.alone.indexOf(turn.line.organizationId), 1);
    this.startWork();
  }

  private async run(turns: Turn<Job>[], isShared: boolean): Promise<void> {
    // Everyone's first write comes before anyone's second, since the batch may run out of time.
    const jobs: Job[] = [];
    for (let place = 0, left = turns; left.length > 0; left = left.filter((turn) => turn.jobs.length > place)) {
      for (const turn of left) jobs.push(turn.jobs[place] as Job);
      place++;
    }
    const outcomes = await this.attempt(jobs, isShared);

    const later = new Map<Job, string>();
    const nowMs = Date.now();
    jobs.forEach((job, index) => {
      const outcome = outcomes[index] as Outcome;
      if ('result' in outcome) for (const { resolve } of job.callers) resolve(outcome.result as never);
      else if ('error' in outcome) for (const { reject } of job.callers) reject(outcome.error);
      else if (nowMs < job.write.context.deadline) later.set(job, outcome.later);
      else for (const { reject } of job.callers) reject(tooLate());
    });

    // Lines that got no turn at all go first next time.
    const wasServed = ({ jobs: [first] }: Turn<Job>): number => (later.has(first as Job) ? 0 : 1);
    for (const turn of later.size > 0 ? turns.toSorted((a, b) => wasServed(a) - wasServed(b)) : turns)
      this.endTurn(turn, later, nowMs);
  }

  /** Work for callers who have given up would make the next ones late too, and a long queue would never get shorter. */
  private attempt(jobs: Job[], isShared: boolean): Promise<Outcome[]> {
    const writes = jobs.map(({ write }) => write);
    const soonestEndMs = Date.now() + (isShared ? 0 : ALONE.needsMs);
    if (writes.every(({ context }) => context.deadline <= soonestEndMs))
      return Promise.resolve(writes.map(() => ({ error: tooLate() })));
    return onBehalfOf(
      () => writes.map(({ context }) => context.trace),
      () => this.writer.attempt(writes, { isShared }),
    ).catch((error: unknown) => writes.map(() => outcomeOf(error, writes.length)));
  }

  private endTurn({ line, jobs }: Turn<Job>, later: Map<Job, string>, nowMs: number): void {
    const undone = jobs.filter((job) => later.has(job));
    for (const job of undone) job.isAlone ||= later.get(job) === 'alone';
    this.lines.putBack(line, undone);
    const isBusy = later.get(undone[0] as Job) === 'busy';
    line.busyTurns = isBusy ? line.busyTurns + 1 : 0;
    const wasReplayed = undone.length === 0 && jobs.some(({ callers }) => callers.length >= REPLAY.clicks);
    if (!isBusy && !wasReplayed) return this.lines.release(line, nowMs);

    const backoffMs = Math.min(REST_MS.first * 2 ** (line.busyTurns - 1), REST_MS.most) * (0.5 + Math.random());
    const release = (): void => {
      this.lines.release(line, Date.now());
      this.wake();
    };
    setTimeout(release, isBusy ? backoffMs : REPLAY.restMs);
  }
}

function turnAway(): AssentError {
  turnedAway.inc();
  return new AssentError('Unavailable', 'Too many writes are waiting. Try again shortly.');
}

/** What a failed transaction means for each of its writes. */
function outcomeOf(error: unknown, writes: number): Outcome {
  // In an outage the commit may have happened, so nothing is tried a second time.
  if (isOutage(error)) return { error };
  if (writes > 1) return { later: 'alone' };
  return outcomeOfFailure(error);
}
