import {
  type BadLine,
  type CursorPage,
  DEFAULT_PAGE_SIZE,
  type Import,
  type ImportStatus,
  type RequestContext,
  type RequestOf,
  hasScope,
} from '@assent/contracts';
import { cursorPage, isUuid, readCursor } from '@assent/database';
import { AssentError, notFound } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, type FindOptionsWhere, LessThan, Not } from 'typeorm';
import { principalOf } from '../principals/rights.rules';
import { rowsAfter } from './import-data.repository';
import { ImportRow } from './import.entity';
import { inPlainWords } from './lists/list-events.rules';

const SHOWN = { rows: 10, problems: 5 };
const BAD_LINES_AT_ONCE = 100;

/** All but the preview, which may be large. */
const LISTED =
  'id position status source format file_name options version progress counts warnings error created_at finished_at'.split(
    ' ',
  );

export type Named = RequestOf<'assent.imports.get'>;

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

/** A key that may only write sees only its own files. */
function visibleTo(context: RequestContext, organization_id: string): FindOptionsWhere<ImportRow> {
  const principal = principalOf(context);
  const seesAll = hasScope(principal, 'read') || hasScope(principal, 'rewrite');
  return seesAll ? { organization_id } : { organization_id, key_id: principal.keyId ?? '' };
}

/** Shows imports, as far as the caller may see them. */
@Injectable()
export class ImportViews {
  constructor(private readonly database: DataSource) {}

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

  async withPreview(row: ImportRow, context: RequestContext): Promise<Import> {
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

  /** In a transaction, it locks the row. */
  async find(manager: EntityManager, { organizationId, id }: Named, context: RequestContext): Promise<ImportRow> {
    const lock = manager.queryRunner && ({ mode: 'for_no_key_update' } as const);
    const row =
      isUuid(id) && (await manager.findOne(ImportRow, { where: { id, ...visibleTo(context, organizationId) }, lock }));
    if (!row) throw notFound('Import');
    return row;
  }
}
