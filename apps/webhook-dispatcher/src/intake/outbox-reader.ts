import { Bus } from '@assent/bus';
import type { OutboxHorizon } from '@assent/contracts';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { Scheduler } from '../dispatch/scheduler';
import { Distributor } from './distributor';
import { countMissed } from './gaps.rules';
import { IntakeRepository } from './intake.repository';
import { PositionRepository } from './position.repository';

const missedChanges = new Counter({
  name: 'assent_changes_missed_total',
  help: 'Changes that left both the stream and the outbox before a dispatcher read them',
});
const changesRead = new Counter({
  name: 'assent_changes_read_from_outbox_total',
  help: 'Changes that a dispatcher fetched from the outbox, rather than wait for the stream',
});

export interface Page {
  lowWater: number;
  changes: number;
}

/** The way to the record itself, for when the stream has dropped changes or cannot carry them. */
@Injectable()
export class OutboxReader {
  constructor(
    private readonly bus: Bus,
    private readonly positions: PositionRepository,
    private readonly intake: IntakeRepository,
    private readonly distributor: Distributor,
    private readonly scheduler: Scheduler,
    private readonly log: Log,
  ) {}

  horizon(): Promise<OutboxHorizon> {
    return this.bus.request('assent.changes.horizon', {});
  }

  /**
   * Stores the next changes above the low-water mark, and raises it past them. `dropped` is how many messages the
   * stream is known to have lost unread.
   */
  async readPage({ settledThrough: through, expiredThrough }: OutboxHorizon, dropped: number): Promise<Page> {
    const { lowWater: after } = await this.positions.get();
    if (after >= through) return { lowWater: after, changes: 0 };

    // Asked after the horizon, so a webhook that is not among these is newer than every change in the range.
    const organizationIds = await this.intake.organizationsWithWebhooks();
    const { changes, reached } =
      organizationIds.length === 0
        ? { changes: [], reached: through }
        : await this.bus.request('assent.changes.read', { after, through, organizationIds });
    const arrivals = changes.map(({ payload, ...envelope }) => ({
      ...{ envelope, payload },
      ...{ subject: envelope.type, sequence: envelope.sequence },
    }));

    const before = await this.positions.locked(async (transaction, { lowWater }) => {
      if (lowWater < after) throw new Error('The database has gone back in time');
      await this.distributor.distribute(transaction, { arrivals, source: 'outbox', lowWater });
      await this.positions.raiseLowWater(transaction, reached);
      return lowWater;
    });
    changesRead.inc(changes.length);
    if (changes.length > 0) this.scheduler.wake();
    if (organizationIds.length > 0) this.reportMissed(countMissed(dropped, before, Math.min(expiredThrough, reached)));
    return { lowWater: Math.max(before, reached), changes: changes.length };
  }

  private reportMissed(count: number): void {
    if (count === 0) return;
    missedChanges.inc(count);
    this.log.error({ count }, 'Changes expired before they were read');
  }
}
