import { ImportCounts, type ImportQuestion, type ImportedFile } from '@assent/contracts';
import { SetupError } from '@assent/errors';
import type { SuppressionsRepository } from '../../suppressions/suppressions.repository';
import { deleteRows, insertRows } from '../import-data.repository';
import type { StagedRow } from '../import.entity';
import type { Job } from '../job';
import type { Pace } from '../../writes/pace';
import { type ImportFile, type OpenSheet, sheetsIn } from './files';
import { type ListEntry, ListReader } from './list-reader.rules';
import { stagedRow } from './staged-rows.rules';
import { Unclear } from './unclear.rules';

const STAGED_AT_ONCE = 1000;
const MAX_QUESTIONS = 20;
/** Of an upload. The command has no limit. */
const MAX_ROWS = 2_000_000;

/** Reads a whole list into the database, before any of it is stored: a file that cannot be read changes nothing. */
export class ListStaging {
  readonly counts = new ImportCounts();
  readonly files: ImportedFile[] = [];
  /** Those that bad lines raise. */
  readonly questions = new Map<string, ImportQuestion>();
  /** The position of the last row. */
  total = 0;
  private waiting: [row: StagedRow, address?: string][] = [];

  constructor(
    private readonly job: Job,
    private readonly suppressions: SuppressionsRepository,
    private readonly pace: Pace,
  ) {}

  async read(file: ImportFile): Promise<void> {
    await deleteRows(this.job.database.manager, this.job.row.id);
    for await (const opened of sheetsIn(file, this.job.row.options)) await this.readSheet(opened);
    await this.flush();
    if (this.total + this.counts.skipped === 0) throw new SetupError('The file has a header, but no rows.');
  }

  private async readSheet({ sheet, rows }: OpenSheet): Promise<void> {
    this.files.push(sheet.description);
    const reader = new ListReader(sheet);
    const [import_id, file] = [this.job.row.id, sheet.isInArchive ? sheet.name : null];
    let seen = 0;
    for await (const row of rows) {
      for (const entry of reader.read(row)) {
        if (!this.counted(entry)) continue;
        const place = { import_id, position: ++this.total, file, line: row.line };
        this.waiting.push([stagedRow(place, entry, () => sheet.table.line(row.cells)), entry.address]);
      }
      if (++seen % STAGED_AT_ONCE === 0 || this.waiting.length >= STAGED_AT_ONCE) await this.flush();
    }
  }

  /** Gives whether there is anything to keep of it. */
  private counted({ enabled, suppress, problem }: ListEntry): boolean {
    if (problem instanceof Unclear && this.questions.size < MAX_QUESTIONS) {
      const key = `${problem.option} ${problem.about}`;
      if (!this.questions.has(key)) this.questions.set(key, problem.question);
    }
    if (enabled !== undefined || suppress || problem) return true;
    this.counts.skipped++;
    return false;
  }

  private async flush(): Promise<void> {
    const { database, row } = this.job;
    if (row.source === 'api' && this.total > MAX_ROWS)
      throw new SetupError(`The file has more than ${MAX_ROWS.toLocaleString('en')} rows. Split it.`);
    const waiting = this.waiting.splice(0);
    const people = waiting.map(([, address]) => (address ? [address] : []));
    const erased = await this.suppressions.wereErased(database.manager, row.organization_id, people);
    const rows = waiting.filter((_, index) => !erased[index]).map(([staged]) => staged);
    this.counts.erased += waiting.length - rows.length;
    await database.transaction(async (transaction) => {
      await this.job.save({ progress: { done: this.total, total: 0 } }, transaction);
      await insertRows(transaction, rows);
    });
    await this.pace.rest();
  }
}
