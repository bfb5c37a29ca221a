import { Batcher } from '@assent/batching';
import { AssentError, isOutage } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { Writer } from '../writes/writer';
import { EventsRepository } from './events.repository';
import { type EventWrite, type Recorded, lookupOf, recordEvent } from './record-event';

const MAX_BATCH = 200;

/** Stores new events. Those that arrive together share a transaction, and with it one wait for the disk. */
@Injectable()
export class EventRecorder {
  private readonly batches = new Batcher<EventWrite, Recorded>({
    maxSize: MAX_BATCH,
    run: (writes) => this.recordAll(writes),
  });

  constructor(
    private readonly writer: Writer,
    private readonly events: EventsRepository,
  ) {}

  record(write: EventWrite): Promise<Recorded> {
    return this.batches.add(write);
  }

  /** Records the events in order. One that is refused, or that the database rejects, fails alone. */
  async recordAll(writes: EventWrite[]): Promise<(Recorded | Error)[]> {
    try {
      return await this.recordTogether(writes);
    } catch (error) {
      // In an outage the commit may have happened, so nothing is tried a second time.
      if (isOutage(error)) throw error;
      if (writes.length === 1) return [error as Error];

      const results: (Recorded | Error)[] = [];
      for (const write of writes) results.push(...(await this.recordAll([write])));
      return results;
    }
  }

  private recordTogether(writes: EventWrite[]): Promise<(Recorded | Error)[]> {
    const keys = writes.flatMap(({ organizationId, event: { id } }) =>
      id === undefined ? [] : [{ organizationId, id }],
    );
    return this.writer.write(writes.map(lookupOf), async (changeset, transaction) => {
      const stored = await this.events.findMany(transaction, keys);
      return writes.map((write) => {
        const { organizationId, event } = write;
        const hasThisId = (row: { id: string; organization_id: string }): boolean =>
          row.id === event.id && row.organization_id === organizationId;
        try {
          return recordEvent(changeset, write, stored.find(hasThisId) ?? changeset.newEvents.find(hasThisId));
        } catch (error) {
          if (error instanceof AssentError) return error;
          throw error;
        }
      });
    });
  }
}
