import type { ImportPreview } from '@assent/contracts';
import { errorMessage, isOutage } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import { AudienceRepository } from '../../audience/audience.repository';
import { SuppressionsRepository } from '../../suppressions/suppressions.repository';
import { UserWriter } from '../../writes/user-writer';
import { deleteFile, deleteRows, finishRows, rowsAfter } from '../import-data.repository';
import type { StagedRow } from '../import.entity';
import { type Job, JobLost, KEPT_MS } from '../job';
import type { Pace } from '../../writes/pace';
import type { ImportFile } from './files';
import { Forecast, undatedRefusalsOf } from './forecast';
import { subjectOf } from './list-events.rules';
import { ListStaging } from './list-staging';
import { UnclearColumn } from './sheet.rules';
import { allStorable, storable } from './staged-rows.rules';
import { type Remark, RowsWrite, type Stored } from './store-rows';
import { UnclearFile } from './unclear.rules';

const rowsDone = new Counter({
  name: 'assent_import_rows_total',
  help: 'Rows of lists that imports have worked through',
});

export interface Storing {
  pace: Pace;
  /** Everything is worked out, and then undone. */
  isRehearsal?: boolean;
  onStep?: (remarks: Remark[]) => void;
}

/** The two halves of a list's import, for the service and for the command alike. */
@Injectable()
export class ListImport {
  constructor(
    private readonly writer: UserWriter,
    private readonly audience: AudienceRepository,
    private readonly suppressions: SuppressionsRepository,
  ) {}

  /** Reads the file, and gives the job its preview and counts. What blocks it is in the preview, and is returned too. */
  async read(job: Job, file: ImportFile, pace: Pace): Promise<UnclearFile | undefined> {
    const { manager } = job.database;
    const staging = new ListStaging(job, this.suppressions, pace);
    const { files, counts } = staging;
    const keep = (preview: Pick<ImportPreview, 'questions' | 'effects'>): Promise<void> =>
      job.update({ preview: allStorable({ files, ...preview }), counts, progress: { done: 0, total: staging.total } });
    try {
      await staging.read(file);
    } catch (error) {
      if (!(error instanceof UnclearFile)) throw error;
      if (error instanceof UnclearColumn && error.option === 'column') {
        const columns = error.header.map((heading) => ({ heading, role: 'unused' as const }));
        files.push({ name: file.name, columns, notes: [], assumes_refusals: false });
      }
      await deleteRows(manager, job.row.id);
      await keep({ questions: [error.question] });
      return error;
    }

    const undated = await undatedRefusalsOf(manager, job.row.id);
    if (undated.count > 0) files.at(-1)?.notes.push(`Refusals with no date count from now: ${undated.count}.`);
    await job.update({ undated_hash: undated.hash });
    const subject = subjectOf(job.row.options, job.row.undated_hash ?? '');
    const effects = await new Forecast(job, this.audience, subject, counts).run(staging.total, pace);
    await keep({ questions: [...staging.questions.values()], effects });
    return undefined;
  }

  /** Stores the rows from where it has got to, and ends the job. */
  async store(job: Job, storing: Storing): Promise<void> {
    const [{ manager }, { row }] = [job.database, job];
    await deleteFile(manager, row.id);
    for (;;) {
      const rows = await rowsAfter(manager, row.id, 'good', { after: row.progress.done, limit: storing.pace.rows });
      if (rows.length === 0) break;
      await this.storeRows(job, rows, storing);
      rowsDone.inc(rows.length);
      await storing.pace.rest();
    }
    if (storing.isRehearsal) return;

    const { stored, present, bad } = row.counts;
    await job.end(
      {
        status: 'done',
        progress: { done: row.progress.total, total: row.progress.total },
        keep_until: bad > 0 ? new Date(Date.now() + KEPT_MS.badLines) : null,
        preview: row.preview && { ...row.preview, questions: [] },
        finished_at: new Date(),
      },
      { action: 'import.finished', details: { format: row.format, stored, present, bad } },
    );
  }

  /** A row that the database rejects fails alone. */
  private async storeRows(job: Job, rows: StagedRow[], storing: Storing): Promise<void> {
    const write = new RowsWrite(job, this.suppressions, subjectOf(job.row.options, job.row.undated_hash ?? ''), rows);
    const [result] = (await this.writer.inOrder([write], storing)) as [Stored | Error];
    if (result instanceof JobLost || isOutage(result)) throw result as Error;
    if (result instanceof Error && rows.length > 1) {
      for (const row of rows) await this.storeRows(job, [row], storing);
      return;
    }
    const { remarks, ...changes } =
      result instanceof Error ? await this.reject(job, rows[0] as StagedRow, result) : result;
    Object.assign(job.row, changes);
    storing.onStep?.(remarks);
  }

  private async reject(job: Job, { position, file, line }: StagedRow, error: Error): Promise<Stored> {
    const { id, counts, warnings, progress } = job.row;
    const changes = { counts: { ...counts, bad: counts.bad + 1 }, warnings, progress: { ...progress, done: position } };
    const remarks = [{ position, file, line, problem: storable(errorMessage(error)), warnings: [] }];
    await job.database.transaction(async (transaction) => {
      await finishRows(transaction, id, [position, position], remarks);
      await job.save(changes, transaction);
    });
    return { ...changes, remarks };
  }
}
