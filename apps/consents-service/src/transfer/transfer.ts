import { isAddress } from '@assent/addresses';
import { warningsOf } from '@assent/bus';
import type {
  ImportOptions,
  NumberRequest,
  NumberedKind,
  Question,
  Reason,
  UserSelector,
  WarningCode,
} from '@assent/contracts';
import type { ConsentStatus } from '@assent/event-schema';
import type { Log } from '@assent/logging';
import { Supervisor, UnfinishedWorkRepository } from '@assent/loops';
import type { Environment } from '@assent/settings';
import type { JsonRecord } from '@assent/validation';
import { type DataSource, type EntityManager, IsNull, Not } from 'typeorm';
import { AudienceService } from '../audience/audience.service';
import { Counter } from '../statistics/counter';
import { StatisticsService } from '../statistics/statistics.service';
import { NumericIdsService } from '../numeric-ids/numeric-ids.service';
import { type ExportedProof, ProofArchive } from '../proofs/proof-archive';
import { presentUser } from '../status/user-json.rules';
import { AudienceRepository } from '../audience/audience.repository';
import { recordAct } from '../audit/audit.repository';
import { CatalogueRepository } from '../catalogue/catalogue.repository';
import { EventRow } from '../events/event.entity';
import { ProofRow } from '../proofs/proof.entity';
import { EventsRepository } from '../events/events.repository';
import { NumericIdsRepository } from '../numeric-ids/numeric-ids.repository';
import { OutboxRepository } from '../outbox/outbox.repository';
import { HashKeys } from '../suppressions/hash-keys';
import { SuppressionsRepository } from '../suppressions/suppressions.repository';
import type { ImportRow } from '../imports/import.entity';
import { Job } from '../imports/job';
import { ListImport } from '../imports/lists/list-import';
import { addressOf } from '../users/address.rules';
import { addressFieldOf } from '../users/addresses';
import { UsersRepository } from '../users/users.repository';
import { UserWriter, type Write } from '../writes/user-writer';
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
  private readonly writer: UserWriter;
  private readonly users: UsersRepository;
  private readonly suppressions: SuppressionsRepository;
  /** The import that what is stored belongs to, and that can take it back. */
  job?: Job;

  constructor(
    private readonly database: DataSource,
    environment: Environment,
    readonly organizationId: string,
    readonly mode: TransferMode = {},
  ) {
    this.proofs = new ProofArchive(database, organizationId, mode.dryRun ?? false);
    this.writer = new UserWriter(database, new EventsRepository(), new OutboxRepository(database));
    this.users = new UsersRepository(database);
    this.suppressions = new SuppressionsRepository(new HashKeys(database, environment));
  }

  private get target(): ImportTarget {
    const context = this.job?.context ?? { requestId: 'import', deadline: Infinity, principal: { type: 'import' } };
    return { organizationId: this.organizationId, disableIntegrations: !this.mode.notify, context };
  }

  /** Puts the import on the list of imports. */
  async begin(given: Pick<ImportRow, 'format' | 'status' | 'file_name'>, options: ImportOptions = {}): Promise<Job> {
    const { database, organizationId: organization_id, mode } = this;
    return (this.job = await Job.ofCommand(database, {
      ...given,
      organization_id,
      options: { ...options, notify: mode.notify },
    }));
  }

  get lists(): ListImport {
    return new ListImport(this.writer, new AudienceRepository(this.database, this.suppressions), this.suppressions);
  }

  /** Events about people who were erased, and are on the do-not-contact list for it, are left out. */
  async import(events: ImportedEvent[]): Promise<(ImportResult | Error)[]> {
    const erased = await this.wereErased(
      events.map(({ event }) => ({ organization_user_id: event.organization_user_id, ...event.user })),
    );
    const results = await this.write(
      events.filter((_, index) => !erased[index]).map((one) => importedEventWrite(one, this.target)),
    );
    const leftOut = { isNew: false, isOutranked: false, isLeftOut: true, isErased: true, warnings: [] };
    return erased.map((isErased) => (isErased ? leftOut : (results.shift() as ImportResult | Error)));
  }

  /** Each person is a profile with their organization user ID. */
  async wereErased(people: { organization_user_id?: unknown }[]): Promise<boolean[]> {
    const field = await addressFieldOf(this.database.manager, this.organizationId);
    const addresses = people.map((person) =>
      [person.organization_user_id, addressOf(null, person, field)].filter(isAddress),
    );
    return this.suppressions.wereErased(this.database.manager, this.organizationId, addresses);
  }

  importUsers(users: ImportedUser[]): Promise<(void | Error)[]> {
    return this.write(users.map((user) => importedUserWrite(user, this.target)));
  }

  importFormerIds(ids: FormerId[]): Promise<(boolean | Error)[]> {
    return this.write(ids.map((id) => formerIdWrite(id, this.target)));
  }

  /** Gives `false` for what was there already. */
  importCatalogue(line: JsonRecord): Promise<boolean> {
    return this.change((transaction) => importCatalogueLine(transaction, this.organizationId, line));
  }

  adoptItem(item: AdoptedItem): Promise<boolean> {
    return this.change((transaction) => adoptItem(transaction, this.organizationId, item));
  }

  /** All or nothing. */
  async importNumbers(kind: NumberedKind, requests: NumberRequest[]): Promise<void> {
    const numbers = new NumericIdsService(this.database, new NumericIdsRepository(), new CatalogueRepository());
    const series = { organizationId: this.organizationId, kind };
    await this.change((transaction) => numbers.add(transaction, series, requests));
  }

  async statusOf(selector: UserSelector, regulation: string): Promise<ConsentStatus | undefined> {
    const user = await this.users.find({ organizationId: this.organizationId, ...selector });
    return user && presentUser(user, regulation).consents;
  }

  /** Answers as `POST /v1/consents/check` does. */
  async check(question: Question, ids: string[], log: Log): Promise<{ reasons: Reason[]; warnings: WarningCode[] }> {
    const { database, organizationId } = this;
    const context = { requestId: 'check', deadline: Infinity };
    const counter = new Counter(database, new Supervisor(new UnfinishedWorkRepository(database), log));
    await new StatisticsService(database, counter).review({ organizationId, question }, context);
    const audience = new AudienceService(new AudienceRepository(database, this.suppressions));
    return { reasons: await audience.check({ organizationId, question, ids }, context), warnings: warningsOf(context) };
  }

  hasProof(id: string): Promise<boolean> {
    return this.database.manager.existsBy(ProofRow, { id, organization_id: this.organizationId, hash: Not(IsNull()) });
  }

  /** Enters the audit list, unless this is a dry run. */
  async audit(action: `${'import' | 'export'}.${'started' | 'finished'}`, details: JsonRecord): Promise<void> {
    if (!this.mode.dryRun)
      await recordAct(this.database.manager, this.organizationId, 'cli', {
        action,
        targetId: this.job?.row.id,
        details,
      });
  }

  count(): Promise<number> {
    return this.database.manager.countBy(EventRow, { organization_id: this.organizationId });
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

  private async write<Result>(writes: Write<Result>[]): Promise<(Result | Error)[]> {
    return writes.length === 0 ? [] : this.writer.inOrder(writes, { isRehearsal: this.mode.dryRun });
  }

  /** A dry run goes through the very code of a real one, and is rolled back. */
  private change<Result>(work: (transaction: EntityManager) => Promise<Result>): Promise<Result> {
    return this.database.transaction(async (transaction) => {
      if (!this.mode.dryRun) return work(transaction);
      await transaction.query('SAVEPOINT rehearsal');
      const result = await work(transaction);
      await transaction.query('ROLLBACK TO rehearsal');
      return result;
    });
  }
}
