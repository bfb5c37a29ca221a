import { randomUUID } from 'node:crypto';
import { ImportCounts, type RequestContext } from '@assent/contracts';
import { SetupError } from '@assent/errors';
import type { DataSource, EntityManager, QueryDeepPartialEntity } from 'typeorm';
import { type Operator, recordAct } from '../audit/audit.repository';
import { ImportRow } from './import.entity';

const DAY_MS = 86_400_000;
/** How long a preview waits to be run, and bad lines to be downloaded. */
export const KEPT_MS = { preview: DAY_MS, badLines: 7 * DAY_MS };
/** A command's is longer, since nobody takes its work over. */
export const LEASE_SECONDS = { api: 10, command: 30 };
const RENEW_MS = 3000;

export const NO_LEASE = { lease: null, lease_until: (): string => `'-infinity'` };

export type Changes = Partial<Omit<ImportRow, 'lease_until'>>;

/** It was stopped, its options were changed, or another replica has taken it over. */
export class JobLost extends SetupError {
  constructor() {
    super('The import was stopped. What it has stored so far stays.');
  }
}

export function newImport(
  given: Pick<ImportRow, 'organization_id' | 'status' | 'source' | 'format'> & Changes,
): ImportRow {
  const blank = {
    id: randomUUID(),
    file_name: null,
    bytes: 0,
    options: {},
    version: 1,
    key_id: null,
    preview: null,
    undated_hash: null,
    progress: { done: 0, total: 0 },
    counts: new ImportCounts(),
    warnings: {},
    error: null,
    lease: null,
    attempts: 0,
    keep_until: new Date(Date.now() + KEPT_MS.preview),
    created_at: new Date(),
    finished_at: null,
  };
  return { ...blank, ...given } as ImportRow;
}

/** An import that this process holds, by a lease that it keeps renewing. Every change checks that it still does. */
export class Job {
  private readonly renewal = setInterval(() => void this.save({}).catch(() => undefined), RENEW_MS).unref();

  constructor(
    readonly database: DataSource,
    readonly row: ImportRow,
  ) {}

  /** The command's own. No service works on it. */
  static async ofCommand(
    database: DataSource,
    given: Pick<ImportRow, 'organization_id' | 'status' | 'format'> & Changes,
  ): Promise<Job> {
    const row = newImport({ ...given, source: 'command', lease: randomUUID() });
    await database.manager.insert<object>(ImportRow, { ...row, lease_until: leaseEnd(row) });
    return new Job(database, row);
  }

  get operator(): Operator {
    return this.row.source === 'command' && this.row.status !== 'undoing' ? 'cli' : this.context;
  }

  get context(): RequestContext {
    const principal = { type: 'import' as const, keyId: this.row.key_id ?? undefined, importId: this.row.id };
    return { requestId: 'import', deadline: Infinity, principal };
  }

  /** In a transaction that may still fail. Once it has not, put the changes into `row`. */
  async save(changes: Changes, manager: EntityManager = this.database.manager): Promise<void> {
    const { id, lease } = this.row;
    const values = { lease_until: leaseEnd(this.row), ...(changes.lease === null && NO_LEASE), ...changes };
    const { affected } = await manager.update(
      ImportRow,
      { id, lease: lease ?? id },
      values as QueryDeepPartialEntity<ImportRow>,
    );
    if (!affected) throw new JobLost();
  }

  async update(changes: Changes): Promise<void> {
    await this.save(changes);
    Object.assign(this.row, changes);
  }

  /** Gives it up, with its last changes and, if there is one, its entry in the audit list. */
  async end(changes: Changes, act?: Parameters<typeof recordAct>[3]): Promise<void> {
    this.drop();
    await this.database.transaction(async (transaction) => {
      await this.save({ ...changes, lease: null }, transaction);
      if (act) await recordAct(transaction, this.row.organization_id, this.operator, { targetId: this.row.id, ...act });
    });
    Object.assign(this.row, changes);
  }

  /** Lets the lease run out. */
  drop(): void {
    clearInterval(this.renewal);
  }
}

const leaseEnd =
  ({ source }: ImportRow) =>
  (): string =>
    `clock_timestamp() + interval '${LEASE_SECONDS[source]} s'`;
