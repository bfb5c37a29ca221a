import { warningsOf } from '@assent/bus';
import type { NumberRequest, NumberedKind, Question, Reason, UserSelector, WarningCode } from '@assent/contracts';
import type { ConsentStatus } from '@assent/event-schema';
import type { JsonRecord } from '@assent/validation';
import type { DataSource } from 'typeorm';
import { AudienceService } from '../audience/audience.service';
import { Counter } from '../statistics/counter';
import { StatisticsService } from '../statistics/statistics.service';
import { NumericIdsService } from '../numeric-ids/numeric-ids.service';
import { type ExportedProof, ProofArchive } from '../proofs/proof-archive';
import { presentUser } from '../status/user-json.rules';
import { AudienceRepository } from '../audience/audience.repository';
import { recordAct } from '../audit/audit.repository';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { EventsRepository } from '../events/events.repository';
import { NumericIdsRepository } from '../numeric-ids/numeric-ids.repository';
import { OutboxRepository } from '../outbox/outbox.repository';
import { UsersRepository } from '../users/users.repository';
import { UserWriter } from '../writes/user-writer';
import { type AdoptedItem, adoptItem } from './adopt-item';
import type { CatalogueLine } from './catalogue-lines.rules';
import { exportCatalogue, importCatalogueLine } from './catalogue-transfer';
import { type ExportedEvent, exportEvents } from './export-events';
import {
  type FormerId,
  type ImportResult,
  type ImportTarget,
  type ImportedEvent,
  type ImportedUser,
  formerIdWrite,
  importedEventWrite,
  importedUserWrite,
} from './import-writes';
import { rehearsalOn } from './rehearsal';

export type { ImportedEvent };

/** What events refer to comes before them. */
export type ExportLine = CatalogueLine | { proof: ExportedProof } | ExportedEvent;

export interface TransferMode {
  /** Subscribers hear of what is imported. */
  notify?: boolean;
  /** Every import is worked out, and then undone. */
  dryRun?: boolean;
}

/**
 * Moves an organization's data in and out in bulk, for the command line. An import takes the same locks and follows
 * the same rules as the API, so it may run beside live traffic. Each call is one transaction, with a result for each item.
 */
export class Transfer {
  readonly proofs: ProofArchive;
  private readonly database: DataSource;
  private readonly writer: UserWriter;
  private readonly users: UsersRepository;
  private readonly target: ImportTarget;

  constructor(
    database: DataSource,
    readonly organizationId: string,
    readonly mode: TransferMode = {},
  ) {
    this.database = mode.dryRun ? rehearsalOn(database) : database;
    this.proofs = new ProofArchive(this.database, organizationId);
    this.writer = new UserWriter(this.database, new EventsRepository(), new OutboxRepository(database));
    this.users = new UsersRepository(database);
    this.target = { organizationId, disableIntegrations: !mode.notify };
  }

  async import(events: ImportedEvent[]): Promise<(ImportResult | Error)[]> {
    return events.length === 0 ? [] : this.writer.inOrder(events.map((one) => importedEventWrite(one, this.target)));
  }

  async importUsers(users: ImportedUser[]): Promise<(void | Error)[]> {
    return users.length === 0 ? [] : this.writer.inOrder(users.map((user) => importedUserWrite(user, this.target)));
  }

  importFormerIds(ids: FormerId[]): Promise<(boolean | Error)[]> {
    return this.writer.inOrder(ids.map((id) => formerIdWrite(id, this.target)));
  }

  /** Gives `false` for what was there already. */
  importCatalogue(line: JsonRecord): Promise<boolean> {
    return importCatalogueLine(this.database, this.organizationId, line);
  }

  adoptItem(item: AdoptedItem): Promise<boolean> {
    return adoptItem(this.database, this.organizationId, item);
  }

  /** All or nothing. */
  async importNumbers(kind: NumberedKind, requests: NumberRequest[]): Promise<void> {
    const numbers = new NumericIdsService(this.database, new NumericIdsRepository(), new CatalogueRepository());
    const series = { organizationId: this.organizationId, kind };
    await this.database.transaction((transaction) => numbers.add(transaction, series, requests));
  }

  async statusOf(selector: UserSelector, regulation: string): Promise<ConsentStatus | undefined> {
    const user = await this.users.find({ organizationId: this.organizationId, ...selector });
    return user && presentUser(user, regulation).consents;
  }

  /** Answers as `POST /v1/consents/check` does. */
  async check(question: Question, ids: string[]): Promise<{ reasons: Reason[]; warnings: WarningCode[] }> {
    const { database, organizationId } = this;
    const context = { requestId: 'check', deadline: Infinity };
    await new StatisticsService(database, new Counter(database)).review({ organizationId, question }, context);
    const audience = new AudienceService(new AudienceRepository(database));
    return { reasons: await audience.check({ organizationId, question, ids }, context), warnings: warningsOf(context) };
  }

  async hasProof(id: string): Promise<boolean> {
    const query = 'SELECT FROM consents.proofs WHERE id = $1 AND organization_id = $2 AND hash IS NOT NULL';
    return (await this.database.query<unknown[]>(query, [id, this.organizationId])).length > 0;
  }

  /** Enters the audit list, unless this is a dry run. */
  async audit(action: `${'import' | 'export'}.${'started' | 'finished'}`, details: JsonRecord): Promise<void> {
    if (!this.mode.dryRun) await recordAct(this.database.manager, this.organizationId, 'cli', { action, details });
  }

  async count(): Promise<number> {
    const query = 'SELECT count(*)::float8 FROM consents.events WHERE organization_id = $1';
    return (await this.database.query<[{ count: number }]>(query, [this.organizationId]))[0].count;
  }

  /** Everything as of one moment. */
  async *export(): AsyncGenerator<ExportLine> {
    const runner = this.database.createQueryRunner();
    try {
      await runner.startTransaction('REPEATABLE READ');
      yield* exportCatalogue(runner.manager, this.organizationId);
      for await (const proof of this.proofs.export(runner.manager)) yield { proof };
      yield* exportEvents(runner.manager, this.organizationId);
    } finally {
      await runner.rollbackTransaction().finally(() => runner.release());
    }
  }
}
