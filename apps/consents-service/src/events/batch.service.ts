import { setTimeout as sleep } from 'node:timers/promises';
import { Turns } from '@assent/batching';
import { Json } from '@assent/bus';
import type { EventOutcome, RequestContext, RequestOf } from '@assent/contracts';
import { AssentError, isOutage, toAssentError } from '@assent/errors';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { Counter } from '../statistics/counter';
import { type Outcome, UserWriter, type Write, outcomeOfFailure } from '../writes/user-writer';
import { type EventWritten, eventWrite } from './event-write';

const EVENTS_PER_TRANSACTION = 100;
/** A retry is answered with the stored event, which edits may have made far larger than the one that was sent. */
const MAX_ANSWER_CHARACTERS = 16 * 1024 * 1024;
const BUSY_REST_MS = 20;
/** No transaction begins this close to the deadline, so that the caller still hears what was stored. */
const ANSWER_MS = 2000;

const notTried = (): AssentError => new AssentError('Unavailable', 'The event was not stored in time. Send it again.');

/**
 * Records events in the order given. The write queue would not do: it keeps the order of those that name a user alike,
 * but one event may name Ana by her device and the next by her address. Like the queue, this waits for no user's lock.
 */
@Injectable()
export class BatchService {
  private readonly turns = new Turns();

  constructor(
    private readonly writer: UserWriter,
    private readonly counter: Counter,
    private readonly log: Log,
  ) {}

  async record(
    request: RequestOf<'assent.events.create-many'>,
    context: RequestContext,
  ): Promise<Json<EventOutcome[]>> {
    const { organizationId, events, ...options } = request;
    const writes = events.map((event) => eventWrite({ ...options, organizationId, event }, context));
    const answers = new Map<Write, string>();
    const hasTime = (): boolean => Date.now() < context.deadline - ANSWER_MS;
    let left: Write[] = writes;
    let characters = 0;
    while (left.length > 0 && hasTime() && characters < MAX_ANSWER_CHARACTERS) {
      const next = left.slice(0, EVENTS_PER_TRANSACTION);
      const outcomes = await this.turns.take(organizationId, async () => (hasTime() ? this.attempt(next) : []));
      const outage = outcomes.find((outcome) => 'error' in outcome && isTemporary(outcome.error));
      outcomes.forEach((outcome, index) => {
        if ('later' in outcome) return;
        const answer = this.answerTo(outcome, context);
        answers.set(next[index] as Write, answer);
        characters += answer.length;
      });
      // If later events went on, sending the failed ones again would put them out of order.
      if (outage) break;
      if (next.every((write) => !answers.has(write))) await sleep(BUSY_REST_MS);
      left = left.filter((write) => !answers.has(write));
    }
    this.counter.hurry(organizationId);
    const late = JSON.stringify({ error: notTried().toBody() });
    return new Json(`[${writes.map((write) => answers.get(write) ?? late).join()}]`);
  }

  /** Gives outcomes for the first of the writes, and perhaps for all. */
  private async attempt(writes: Write[]): Promise<Outcome[]> {
    try {
      const outcomes = await this.writer.attempt(writes, { isShared: true, keepsOrder: true });
      const at = outcomes.findIndex((outcome) => 'later' in outcome && outcome.later === 'alone');
      return at < 0 ? outcomes : outcomes.with(at, await this.alone(writes[at] as Write));
    } catch (error) {
      // In an outage the commit may have happened, so nothing is tried a second time.
      if (isOutage(error)) return writes.map(() => ({ error }));
      const outcomes: Outcome[] = [];
      for (const write of writes) {
        const outcome = await this.alone(write);
        outcomes.push(outcome);
        if ('later' in outcome || ('error' in outcome && isTemporary(outcome.error))) break;
      }
      return outcomes;
    }
  }

  private alone(write: Write): Promise<Outcome> {
    return this.writer.attempt([write], { isShared: false }).then(([outcome]) => outcome as Outcome, outcomeOfFailure);
  }

  private answerTo(outcome: { result: unknown } | { error: unknown }, { requestId }: RequestContext): string {
    if ('result' in outcome) {
      const { json, warnings } = outcome.result as EventWritten;
      return `{"event":${json},"warnings":${JSON.stringify(warnings)}}`;
    }
    const { error } = outcome;
    if (!(error instanceof AssentError) && !isOutage(error))
      this.log.error({ request_id: requestId, err: error }, 'An event of a batch failed');
    return JSON.stringify({ error: toAssentError(error).toBody() });
  }
}

const isTemporary = (error: unknown): boolean => toAssentError(error).name === 'Unavailable';
