import type { RequestContext, WarningCode } from '@assent/contracts';
import { inChunks } from '@assent/database';
import type { ConsentEvent, EventInput } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import type { DataSource } from 'typeorm';
import { eventWrite } from '../events/events.service';
import { type ExportedProof, ProofArchive } from '../proofs/proof-archive';
import type { EventHistory } from '../rules/add-event';
import type { Catalogue } from '../rules/catalogue/catalogue';
import { choiceMsOf } from '../rules/catalogue/wording';
import type { EventRecord } from '../rules/records';
import { currentCatalogue } from '../storage/catalogue-cache';
import { EventsRepository } from '../storage/events.repository';
import { OutboxRepository } from '../storage/outbox.repository';
import { UserWriter } from '../writes/user-writer';
import { exportCatalogue, importCatalogueLine } from './catalogue-history';
import type { CatalogueLine } from './catalogue-lines';

const EXPORT_CHUNK = 500;

export interface ImportedEvent {
  event: EventInput;
  history: EventHistory;
}

export interface ImportResult {
  /** `false` for an event that was there already. */
  isNew: boolean;
  warnings: WarningCode[];
}

/** `effective_at` is there only for an event that was dated in the future, and so counted from its receipt. */
export type ExportedEvent = ConsentEvent & { effective_at?: string };

/** What events refer to comes before them. */
export type ExportLine = CatalogueLine | { proof: ExportedProof } | ExportedEvent;

type ExportRow = Pick<EventRecord, 'content' | 'effective_at'> & { organization_user_id: string | null };

/**
 * Moves an organization's events in and out in bulk, for the command line. An import takes the same locks and follows
 * the same rules as the API, so it may run beside live traffic.
 */
export class History {
  readonly proofs: ProofArchive;
  private readonly writer: UserWriter;

  constructor(
    private readonly database: DataSource,
    private readonly organizationId: string,
  ) {
    this.proofs = new ProofArchive(database, organizationId);
    this.writer = new UserWriter(database, new EventsRepository(), new OutboxRepository(database));
  }

  /** One transaction, in order. Gives a result for each event. */
  async import(events: ImportedEvent[], { notify }: { notify: boolean }): Promise<(ImportResult | Error)[]> {
    const context: RequestContext = { requestId: 'import', deadline: Infinity };
    const common = { organizationId: this.organizationId, disableIntegrations: !notify };
    const results = await this.writer.inOrder(events.map((event) => eventWrite({ ...event, ...common }, context)));
    return results.map((result) =>
      result instanceof Error ? result : { isNew: result.drafts.length > 0, warnings: result.warnings },
    );
  }

  /** Gives `false` for what was there already. */
  importCatalogue(line: JsonRecord): Promise<boolean> {
    return importCatalogueLine(this.database, this.organizationId, line);
  }

  async count(): Promise<number> {
    const query = 'SELECT count(*)::float8 FROM consents.events WHERE organization_id = $1';
    return (await this.database.query<[{ count: number }]>(query, [this.organizationId]))[0].count;
  }

  /** Everything as of one moment. Each user's events come in their order of arrival, which is what breaks ties on import. */
  async *export(): AsyncGenerator<ExportLine> {
    const runner = this.database.createQueryRunner();
    try {
      await runner.startTransaction('REPEATABLE READ');
      const catalogue = await currentCatalogue(runner.manager, this.organizationId);
      yield* exportCatalogue(runner.manager, this.organizationId);
      for await (const proof of this.proofs.export(runner.manager)) yield { proof };
      await runner.query(
        `DECLARE history NO SCROLL CURSOR FOR
         SELECT users.organization_user_id, events.content, events.effective_at
         FROM consents.users JOIN consents.events ON events.user_ref = users.ref
         WHERE users.organization_id = $1 ORDER BY users.position, events.arrival`,
        [this.organizationId],
      );
      const fetch = (): Promise<ExportRow[]> => runner.manager.query(`FETCH ${EXPORT_CHUNK} FROM history`);
      for await (const row of inChunks(EXPORT_CHUNK, fetch)) yield exported(row, catalogue);
    } finally {
      await runner.rollbackTransaction().finally(() => runner.release());
    }
  }
}

/** Under the user's present ID: they may have gained or changed it since the event. */
function exported({ content, effective_at, organization_user_id }: ExportRow, catalogue?: Catalogue): ExportedEvent {
  const effectiveAt = effective_at?.toISOString();
  return {
    ...content,
    user: { ...content.user, organization_user_id: organization_user_id ?? undefined },
    consents: catalogue
      ? withUnknownVersions(content, effective_at?.getTime() ?? Infinity, catalogue)
      : content.consents,
    effective_at: effectiveAt === (content.confirmed_at ?? content.created_at) ? undefined : effectiveAt,
  };
}

/** Says `null` where a choice has no version and an import would give it one. */
function withUnknownVersions(event: ConsentEvent, effectiveMs: number, catalogue: Catalogue): ConsentEvent['consents'] {
  const purposes = event.consents.purposes?.map((purpose) =>
    purpose.version === undefined && catalogue.versionAt(purpose.id, choiceMsOf(event, purpose, effectiveMs))
      ? { ...purpose, version: null }
      : purpose,
  );
  return { ...event.consents, purposes };
}
