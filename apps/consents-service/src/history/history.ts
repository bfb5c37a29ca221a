import type { RequestContext } from '@assent/contracts';
import { inChunks } from '@assent/database';
import type { ConsentEvent, EventInput } from '@assent/event-schema';
import type { DataSource } from 'typeorm';
import type { EventHistory } from '../events/add-event';
import { EventRecorder } from '../events/event-recorder';
import type { EventRow } from '../events/event.entity';
import { EventsRepository } from '../events/events.repository';
import type { Recorded } from '../events/record-event';
import { OutboxRepository } from '../storage/outbox.repository';
import { UsersRepository } from '../users/users.repository';
import { Writer } from '../writes/writer';

const EXPORT_CHUNK = 500;

export interface ImportedEvent {
  event: EventInput;
  history: EventHistory;
}

/** `effective_at` is there only for an event that was dated in the future, and so counted from its receipt. */
export type ExportedEvent = ConsentEvent & { effective_at?: string };

type ExportRow = Pick<EventRow, 'content' | 'effective_at'> & { organization_user_id: string | null };

/**
 * Moves an organization's events in and out in bulk, for the command line. An import takes the same locks and follows
 * the same rules as the API, so it may run beside live traffic.
 */
export class History {
  private readonly recorder: EventRecorder;

  constructor(
    private readonly database: DataSource,
    private readonly organizationId: string,
  ) {
    const events = new EventsRepository();
    const writer = new Writer(database, new UsersRepository(database), events, new OutboxRepository(database));
    this.recorder = new EventRecorder(writer, events);
  }

  /** One transaction, in order. Gives a result for each event. */
  import(events: ImportedEvent[], { notify }: { notify: boolean }): Promise<(Recorded | Error)[]> {
    const context: RequestContext = { requestId: 'import', deadline: Infinity };
    const common = { organizationId: this.organizationId, disableIntegrations: !notify, context };
    return this.recorder.recordAll(events.map((event) => ({ ...event, ...common })));
  }

  async count(): Promise<number> {
    const query = 'SELECT count(*)::float8 FROM consents.events WHERE organization_id = $1';
    return (await this.database.query<[{ count: number }]>(query, [this.organizationId]))[0].count;
  }

  /** Every event as of one moment. Each user's come in their order of arrival, which is what breaks ties on import. */
  async *export(): AsyncGenerator<ExportedEvent> {
    const runner = this.database.createQueryRunner();
    try {
      await runner.startTransaction();
      await runner.query(
        `DECLARE history NO SCROLL CURSOR FOR
         SELECT users.organization_user_id, events.content, events.effective_at
         FROM consents.users JOIN consents.events ON events.user_ref = users.ref
         WHERE users.organization_id = $1 ORDER BY users.position, events.arrival`,
        [this.organizationId],
      );
      const fetch = (): Promise<ExportRow[]> => runner.manager.query(`FETCH ${EXPORT_CHUNK} FROM history`);
      for await (const row of inChunks(EXPORT_CHUNK, fetch)) yield exported(row);
    } finally {
      await runner.rollbackTransaction().finally(() => runner.release());
    }
  }
}

/** Under the user's present ID: they may have gained or changed it since the event. */
function exported({ content, effective_at, organization_user_id }: ExportRow): ExportedEvent {
  const effectiveAt = effective_at?.toISOString();
  return {
    ...content,
    user: { ...content.user, organization_user_id: organization_user_id ?? undefined },
    effective_at: effectiveAt === (content.confirmed_at ?? content.created_at) ? undefined : effectiveAt,
  };
}
