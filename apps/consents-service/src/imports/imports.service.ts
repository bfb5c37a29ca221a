import {
  type BadLine,
  type CursorPage,
  DEFAULT_PAGE_SIZE,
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
import { cursorPage, isUuid, readCursor } from '@assent/database';
import { AssentError, invalidFields, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, type FindOptionsWhere, In, LessThan, Not } from 'typeorm';
import { recordAct } from '../audit/audit.repository';
import { principalOf } from '../principals/rights.rules';
import { rowsAfter } from './import-data.repository';
import { ImportRunner, deleteData } from './import-runner';
import { ImportChunkRow, ImportRow, ImportedEventRow } from './import.entity';
import { type Changes, KEPT_MS, NO_LEASE, newImport } from './job';
import { inPlainWords } from './lists/list-events.rules';
import { Undo } from './undo';

const UPLOAD_MS = 600_000;
/** Of one organization's files that wait to be run. A further one takes the place of the oldest. */
const MAX_WAITING = 20;
const MAX_RUNNING = 20;
const SHOWN = { rows: 10, problems: 5 };
const BAD_LINES_AT_ONCE = 100;
const UNDOABLE: ImportStatus[] = ['done', 'stopped', 'failed'];

/** All but the preview, which may be large. */
const LISTED =
  'id position status source format file_name options version progress counts warnings error created_at finished_at'.split(
    ' ',
  );

type Named = RequestOf<'assent.imports.get'>;

function present(row: ImportRow): Import {
  const { id, status, source, format, file_name, options, version, progress, counts, warnings, error } = row;
  const times = { created_at: row.created_at.toISOString(), finished_at: row.finished_at?.toISOString() ?? null };
  return {
    id,
    status: status as ImportStatus,
    source,
    format,
    file_name,
    options,
    version,
    progress,
    counts,
    warnings,
    error,
    ...times,
  };
}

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

/** A key that may only write sees only its own files. */
function visibleTo(context: RequestContext, organization_id: string): FindOptionsWhere<ImportRow> {
  const principal = principalOf(context);
  const seesAll = hasScope(principal, 'read') || hasScope(principal, 'rewrite');
  return seesAll ? { organization_id } : { organization_id, key_id: principal.keyId ?? '' };
}

/** What the API does with imports. `ImportRunner` does the work. */
@Injectable()
export class ImportsService {
  constructor(
    private readonly database: DataSource,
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

  async list(
    { organizationId, page }: RequestOf<'assent.imports.list'>,
    context: RequestContext,
  ): Promise<CursorPage<Import>> {
    const [before = Number.MAX_SAFE_INTEGER] = readCursor(page.$cursor, 1) ?? [];
    const limit = Math.min(page.$limit ?? DEFAULT_PAGE_SIZE, DEFAULT_PAGE_SIZE);
    const rows = await this.database.manager.find(ImportRow, {
      select: Object.fromEntries(LISTED.map((name) => [name, true])),
      where: { ...visibleTo(context, organizationId), position: LessThan(before), status: Not('uploading') },
      order: { position: 'DESC' },
      take: limit + 1,
    });
    return cursorPage(rows, { limit, present, sortKey: (row) => [row.position] });
  }

  async get(request: Named, context: RequestContext): Promise<Import> {
    return this.withPreview(await this.find(this.database.manager, request, context), context);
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
    const row = await this.find(this.database.manager, request, context);
    assertIs(row, [...UNDOABLE, 'undone'], 'undone');
    const preview = await this.undoing.rehearse(row, request.cursor);
    return hasScope(principalOf(context), 'read')
      ? preview
      : { ...preview, organization_user_ids: [], lifted_addresses: [] };
  }

  async badLines(request: RequestOf<'assent.imports.bad-lines'>, context: RequestContext): Promise<BadLine[]> {
    const { id, counts, keep_until, status } = await this.find(this.database.manager, request, context);
    if (status === 'reading') throw new AssentError('Conflict', 'The file is still being read.');
    if (counts.bad > 0 && keep_until === null)
      throw new AssentError('NotFound', 'The bad lines of this import are no longer kept.');
    const rows = await rowsAfter(this.database.manager, id, 'bad', { after: request.after, limit: BAD_LINES_AT_ONCE });
    return rows.map(({ position, file, line, id, problem, text }) => ({
      position,
      file,
      line,
      id,
      problem: problem ?? '',
      text,
    }));
  }

  /** Whoever is working on it loses it, and the runner looks at it anew. */
  private async change(
    request: Named,
    context: RequestContext,
    decide: (row: ImportRow, transaction: EntityManager) => Changes | undefined | Promise<Changes | undefined>,
  ): Promise<Import> {
    const changed = await this.database.transaction(async (transaction) => {
      const row = await this.find(transaction, request, context);
      const changes = await decide(row, transaction);
      if (changes)
        await transaction.update<object>(ImportRow, { id: row.id }, { ...changes, ...NO_LEASE, attempts: 0 });
      return Object.assign(row, changes);
    });
    this.runner.wake();
    return this.withPreview(changed, context);
  }

  private async withPreview(row: ImportRow, context: RequestContext): Promise<Import> {
    const { id, status, preview, options, counts } = row;
    if (!preview) return present(row);
    const { manager } = this.database;
    const mayRead = hasScope(principalOf(context), 'read');
    const good = status === 'ready' ? await rowsAfter(manager, id, 'good', { limit: SHOWN.rows }) : [];
    const bad =
      counts.bad > 0 && status === 'ready' ? await rowsAfter(manager, id, 'bad', { limit: SHOWN.problems }) : [];
    return {
      ...present(row),
      preview: {
        ...preview,
        rows: good.flatMap(({ entry }) => (entry ? inPlainWords(entry, options.timezone ?? undefined) : [])),
        problems: bad.map(({ file, line, problem }) => `${file ? `${file}, line` : 'Line'} ${line}: ${problem}`),
        effects: mayRead ? preview.effects : undefined,
      },
    };
  }

  private async find(
    manager: EntityManager,
    { organizationId, id }: Named,
    context: RequestContext,
  ): Promise<ImportRow> {
    const lock = manager.queryRunner && ({ mode: 'for_no_key_update' } as const);
    const row =
      isUuid(id) && (await manager.findOne(ImportRow, { where: { id, ...visibleTo(context, organizationId) }, lock }));
    if (!row) throw notFound('Import');
    return row;
  }
}
