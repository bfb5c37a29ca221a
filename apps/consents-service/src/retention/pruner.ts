import { Bus } from '@assent/bus';
import { RetentionCounts, addedUp } from '@assent/contracts';
import { isOutage } from '@assent/errors';
import { DEFAULT_REGULATION } from '@assent/event-schema';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { DataSource } from 'typeorm';
import { deleteEventsWhere } from '../events/delete-events';
import { EventsRepository } from '../events/events.repository';
import { Eraser } from '../users/eraser';
import type { UserLookup } from '../users/records.rules';
import { UserWriter } from '../writes/user-writer';
import type { Origin, WriteBatch } from '../writes/write-batch';
import { type Rules, candidates } from './candidates.repository';
import { countsOf, fateOf } from './fate.rules';

/** Each takes a dozen statements, and stays locked until the last of them is done. */
const PRUNED_AT_ONCE = 20;
const BY_RETENTION: Origin = {
  context: { requestId: 'retention', deadline: Infinity, principal: { type: 'retention' } },
};

const deleted = new Counter({
  name: 'assent_retention_deleted_total',
  help: 'Users and unconfirmed events that retention has deleted',
  labelNames: ['kind'],
});

export interface Step {
  counts: RetentionCounts;
  /** The position of the last user whom it covers. Left out after the last of all. */
  after?: string;
}

/** Takes one bounded step through an organization's users. */
@Injectable()
export class Pruner {
  constructor(
    private readonly database: DataSource,
    private readonly writer: UserWriter,
    private readonly events: EventsRepository,
    private readonly eraser: Eraser,
    private readonly bus: Bus,
    private readonly log: Log,
  ) {}

  async count(rules: Rules, after: string, limit: number): Promise<Step> {
    const { users, hasMore } = await candidates(this.database.manager, rules, { after, limit });
    const counts = users
      .map((user) => countsOf(user, fateOf(user, rules, rules.nowMs)))
      .reduce(addedUp, new RetentionCounts());
    return { counts, after: hasMore ? users.at(-1)?.position : undefined };
  }

  async prune(rules: Rules, after: string, limit: number): Promise<Step> {
    const { users, hasMore } = await candidates(this.database.manager, rules, { after, limit });
    const step: Step = { counts: new RetentionCounts(), after: hasMore ? users.at(-1)?.position : undefined };
    const lookups: UserLookup[] = [];
    for (const user of users) {
      const fate = fateOf(user, rules, rules.nowMs);
      if (!fate.erasedAs && user.staleIds.length === 0) step.counts = addedUp(step.counts, countsOf(user, fate));
      else if (lookups.push({ organizationId: rules.organizationId, id: user.id }) === PRUNED_AT_ONCE) {
        step.after = user.position;
        break;
      }
    }
    if (lookups.length === 0) return step;

    const results = await this.writer.inOrder(
      lookups.map((lookup) => ({ lookups: [lookup], decide: (batch) => this.pruneUser(batch, rules, lookup) })),
    );
    for (const result of results) {
      if (!(result instanceof Error)) step.counts = addedUp(step.counts, result);
      else if (isOutage(result)) throw result;
      else this.log.error({ err: result }, 'Retention passed over a user; the next run tries again');
    }
    const { pending_events, pending_users, anonymous_users, inactive_users } = step.counts;
    deleted.inc({ kind: 'event' }, pending_events);
    deleted.inc({ kind: 'user' }, pending_users + anonymous_users + inactive_users);
    this.bus.announce('assent.notices.user-erased', {});
    return step;
  }

  /** They may have chosen since they were picked, so their fate is worked out again under their lock. */
  private async pruneUser(batch: WriteBatch, rules: Rules, lookup: UserLookup): Promise<RetentionCounts> {
    const locked = batch.known.select(lookup);
    const [user] = locked ? (await candidates(batch.transaction, rules, { ref: locked.ref })).users : [];
    if (!locked || !user) return new RetentionCounts();

    const fate = fateOf(user, rules, rules.nowMs);
    if (fate.erasedAs) {
      await this.eraser.forget(batch, locked, fate);
      await batch.erase(locked, DEFAULT_REGULATION, BY_RETENTION);
    } else await deleteEventsWhere(batch, this.events, lookup, ({ id }) => user.staleIds.includes(id), BY_RETENTION);
    return countsOf(user, fate);
  }
}
