import {
  type Import,
  ImportCounts,
  type ImportOptions,
  type ImportStatus,
  type RequestContext,
  type RequestOf,
  type UndoPreview,
  hasScope,
  problemsWith,
} from '@assent/contracts';
import { AssentError, invalidFields } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { principalOf } from '../principals/rights.rules';
import { deleteData } from './import-data.repository';
import { ImportRunner } from './import-runner';
import { ImportViews, type Named } from './import-views';
import { ImportChunkRow, ImportRow, ImportedEventRow } from './import.entity';
import { type Changes, KEPT_MS, NO_LEASE, newImport } from './job';
import { Undo } from './undo';

const UPLOAD_MS = 600_000;
/** Of one organization's files that wait to be run. A further one takes the place of the oldest. */
const MAX_WAITING = 20;
const MAX_RUNNING = 20;
const UNDOABLE: ImportStatus[] = ['done', 'stopped', 'failed'];

function assertIs(row: ImportRow, statuses: ImportStatus[], verb: string): void {
  if (!statuses.includes(row.status as ImportStatus))
    throw new AssentError('Conflict', `An import that is ${row.status} cannot be ${verb}.`, {
      status: `is ${row.status}`,
    });
}

function checked(given: ImportOptions): ImportOptions {
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value != null));
  const problems = problemsWith(options);
  if (problems) throw invalidFields(problems);
  return options;
}

function toBeRead(options: ImportOptions): Changes {
  const keep_until = new Date(Date.now() + KEPT_MS.preview);
  return {
    status: 'reading',
    options,
    preview: null,
    counts: new ImportCounts(),
    progress: { done: 0, total: 0 },
    keep_until,
  };
}

/** Takes an import from one status to the next, as the API asks. `ImportRunner` does the work. */
@Injectable()
export class ImportsService {
  constructor(
    private readonly database: DataSource,
    private readonly views: ImportViews,
    private readonly runner: ImportRunner,
    private readonly undoing: Undo,
  ) {}

  async writeChunk(
    { organizationId, id, start, base64 }: RequestOf<'assent.imports.write-chunk'>,
    context: RequestContext,
  ): Promise<void> {
    const { manager } = this.database;
    const keep_until = new Date(Date.now() + UPLOAD_MS);
    const upload = newImport({
      id,
      organization_id: organizationId,
      status: 'uploading',
      source: 'api',
      format: 'csv',
      keep_until,
    });
    if (start === 0) await manager.insert<object>(ImportRow, { ...upload, key_id: principalOf(context).keyId ?? null });
    await manager.insert(ImportChunkRow, { import_id: id, start, data: Buffer.from(base64, 'base64') });
  }

  async create(request: RequestOf<'assent.imports.create'>, context: RequestContext): Promise<Import> {
    const { file_name = null, ...options } = request.upload;
    const waiting = await this.database.manager.find(ImportRow, {
      select: { id: true },
      where: { organization_id: request.organizationId, source: 'api', status: In(['reading', 'ready']) },
      order: { position: 'DESC' },
      skip: MAX_WAITING - 1,
    });
    const oldest = { id: In(waiting.map(({ id }) => id)), status: In(['reading', 'ready']) };
    await this.database.manager.update(ImportRow, oldest, {
      ...NO_LEASE,
      status: 'abandoned',
      preview: null,
      keep_until: new Date(),
    });
    return this.change(request, context, () => ({ ...toBeRead(checked(options)), file_name, bytes: request.bytes }));
  }

  update(request: RequestOf<'assent.imports.update'>, context: RequestContext): Promise<Import> {
    return this.change(request, context, (row) => {
      assertIs(row, row.source === 'api' ? ['reading', 'ready'] : [], 'changed');
      return { ...toBeRead(checked({ ...row.options, ...request.patch })), version: row.version + 1 };
    });
  }

  run(request: RequestOf<'assent.imports.run'>, context: RequestContext): Promise<Import> {
    return this.change(request, context, async (row, transaction) => {
      const { id, organization_id, format, version, preview } = row;
      if (row.status === 'running' || row.status === 'done') return undefined;
      assertIs(row, ['ready'], 'run');
      if ((request.version ?? version) !== version)
        throw new AssentError(
          'Conflict',
          'The options of this import have been changed since. Look at its preview again.',
        );
      const open = preview?.questions.find(({ blocks }) => blocks);
      if (open) throw new AssentError('Conflict', `${open.text} Answer that first.`, { [open.option]: 'is needed' });
      if ((await transaction.countBy(ImportRow, { organization_id, status: 'running' })) >= MAX_RUNNING)
        throw new AssentError('Conflict', `${MAX_RUNNING} imports are waiting their turn. Run this one later.`);
      await recordAct(transaction, organization_id, context, {
        action: 'import.started',
        targetId: id,
        details: { format },
      });
      const options = { ...row.options, notify: request.notify ?? row.options.notify };
      return { status: 'running', options, key_id: principalOf(context).keyId ?? null };
    });
  }

  /** What a running import has stored stays, and can be undone. One that has ended loses its bad lines. */
  async stop(request: Named, context: RequestContext): Promise<Import> {
    const stopped = await this.change(request, context, ({ status, preview }) => {
      if (status === 'undoing') throw new AssentError('Conflict', 'An undo cannot be stopped.');
      const ended = {
        keep_until: new Date(),
        finished_at: new Date(),
        preview: preview && { ...preview, questions: [] },
      };
      if (status === 'running') return { ...ended, status: 'stopped' };
      if (status === 'uploading') return undefined;
      return status === 'reading' || status === 'ready'
        ? { ...ended, status: 'abandoned', preview: null }
        : { keep_until: new Date() };
    });
    await deleteData(this.database, stopped);
    return stopped;
  }

  undo(request: Named, context: RequestContext): Promise<Import> {
    return this.change(request, context, async (row, transaction) => {
      if (row.status === 'undoing' || row.status === 'undone') return undefined;
      assertIs(row, UNDOABLE, 'undone');
      const total = await transaction.countBy(ImportedEventRow, { import_id: row.id });
      return {
        status: 'undoing',
        progress: { done: 0, total },
        key_id: principalOf(context).keyId ?? null,
        error: null,
        finished_at: null,
      };
    });
  }

  async rehearseUndo(
    request: RequestOf<'assent.imports.rehearse-undo'>,
    context: RequestContext,
  ): Promise<UndoPreview> {
    const row = await this.views.find(this.database.manager, request, context);
    assertIs(row, [...UNDOABLE, 'undone'], 'undone');
    const preview = await this.undoing.rehearse(row, request.cursor);
    return hasScope(principalOf(context), 'read')
      ? preview
      : { ...preview, organization_user_ids: [], lifted_addresses: [] };
  }

  /** Whoever is working on it loses it, and the runner looks at it anew. */
  private async change(
    request: Named,
    context: RequestContext,
    decide: (row: ImportRow, transaction: EntityManager) => Changes | undefined | Promise<Changes | undefined>,
  ): Promise<Import> {
    const changed = await this.database.transaction(async (transaction) => {
      const row = await this.views.find(transaction, request, context);
      const changes = await decide(row, transaction);
      if (changes)
        await transaction.update<object>(ImportRow, { id: row.id }, { ...changes, ...NO_LEASE, attempts: 0 });
      return Object.assign(row, changes);
    });
    this.runner.wake();
    return this.views.withPreview(changed, context);
  }
}
