import { randomUUID } from 'node:crypto';
import { AssentError, SetupError, errorMessage, isOutage } from '@assent/errors';
import { Log } from '@assent/logging';
import { Loop } from '@assent/loops';
import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { DataSource, In, LessThanOrEqual, Not } from 'typeorm';
import { WriteRate } from '../writes/write-rate';
import { deleteData, uploadedFile } from './import-data.repository';
import { ImportRow } from './import.entity';
import { Job, JobLost, LEASE_SECONDS } from './job';
import { ListImport } from './lists/list-import';
import { storable } from './lists/staged-rows.rules';
import { Pace } from '../writes/pace';
import { Undo } from './undo';

const JOBS_AT_ONCE = 4;
/** One that has been taken up so often without getting further may be what ends its process. */
const MAX_ATTEMPTS = 5;

export const UNDER_WAY = ['reading', 'running', 'undoing'] as const;

/** Of one organization, one file is read and one is stored at a time. */
const TAKE_NEXT = `
  UPDATE consents.imports SET lease = $1, lease_until = clock_timestamp() + interval '${LEASE_SECONDS.api} s', attempts = attempts + 1
  WHERE id = (
    SELECT id FROM consents.imports job
    WHERE status IN ('reading', 'running', 'undoing') AND lease_until < now() AND NOT EXISTS (
      SELECT FROM consents.imports
      WHERE status IN ('reading', 'running', 'undoing') AND lease_until >= now() AND source = 'api'
        AND organization_id = job.organization_id AND (status = 'reading') = (job.status = 'reading'))
    ORDER BY status <> 'reading', position LIMIT 1 FOR UPDATE SKIP LOCKED
  ) RETURNING *`;

/** Works on imports in the background. Any replica takes up one whose lease has run out, so they survive a restart. */
@Injectable()
export class ImportRunner implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly loops: [jobs: Loop, sweeping: Loop];
  private readonly working = new Set<Promise<void>>();
  private readonly stopping = new AbortController();

  constructor(
    private readonly database: DataSource,
    private readonly lists: ListImport,
    private readonly undo: Undo,
    private readonly rate: WriteRate,
    private readonly log: Log,
  ) {
    this.loops = [
      new Loop({ name: 'imports', log, idleMs: 2000, step: () => this.takeNext() }),
      new Loop({ name: 'import files', log, idleMs: 30_000, step: () => this.sweep() }),
    ];
  }

  onApplicationBootstrap(): void {
    for (const loop of this.loops) loop.start();
  }

  async onModuleDestroy(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops.map((loop) => loop.stop()));
    await Promise.all(this.working);
  }

  wake(): void {
    for (const loop of this.loops) loop.wake();
  }

  private async takeNext(): Promise<boolean> {
    if (this.working.size >= JOBS_AT_ONCE) return false;
    const [[row]] = await this.database.query<[ImportRow[]]>(TAKE_NEXT, [randomUUID()]);
    if (!row) return false;
    const work = this.attempt(new Job(this.database, row)).finally(() => {
      this.working.delete(work);
      this.wake();
    });
    this.working.add(work);
    return true;
  }

  private async attempt(job: Job): Promise<void> {
    try {
      await this.work(job).catch((error: unknown) => this.giveUp(job, error));
    } catch (error) {
      if (!(error instanceof JobLost))
        this.log.warn({ import_id: job.row.id, err: error }, 'An import will be tried again');
    } finally {
      job.drop();
    }
  }

  private async work(job: Job): Promise<void> {
    const { status, source, attempts } = job.row;
    if (source === 'command' && status !== 'undoing') throw new SetupError('The command ended before the import did.');
    if (attempts > MAX_ATTEMPTS) throw new SetupError('It kept failing. The log of the consents service says why.');

    const pace = new Pace(() => this.rate.isBusy, this.stopping.signal);
    if (status === 'undoing') return this.undo.run(job, pace);
    if (status === 'running') return this.lists.store(job, { pace });
    await this.lists.read(job, uploadedFile(this.database.manager, job.row), pace);
    await job.end({ status: 'ready', attempts: 0 });
  }

  /** A fault of the file ends the job. After any other, it is tried again once its lease has run out. */
  private async giveUp(job: Job, error: unknown): Promise<void> {
    if (error instanceof JobLost) throw error;
    if (this.stopping.signal.aborted) return job.end({ attempts: 0 });
    if (isOutage(error) || !(error instanceof SetupError || error instanceof AssentError)) throw error;
    await job.end({
      status: 'failed',
      error: storable(errorMessage(error)),
      preview: null,
      keep_until: new Date(),
      finished_at: new Date(),
    });
  }

  /** Deletes the files and rows whose time is up. */
  private async sweep(): Promise<boolean> {
    const { manager } = this.database;
    const due = { keep_until: LessThanOrEqual(new Date()), status: Not(In(UNDER_WAY)) };
    const row = await manager.findOneBy(ImportRow, due);
    if (!row) return false;
    const isWaiting = row.status === 'ready';
    // It changes nothing if the import has been run or undone since it was read.
    const { affected } = await manager.update(
      ImportRow,
      { id: row.id, ...due },
      isWaiting ? { status: 'abandoned', preview: null } : { attempts: 0 },
    );
    if (affected) await deleteData(this.database, row);
    return true;
  }
}
