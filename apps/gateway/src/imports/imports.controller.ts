import {
  type CursorPage,
  Import,
  ImportOptions,
  ImportRunInput,
  ImportUndoInput,
  ImportUpload,
} from '@assent/contracts';
import { AssentError, invalidField } from '@assent/errors';
import { Text, WholeNumber, fieldsOf } from '@assent/validation';
import { Controller, Delete, Get, Patch, Post, Req, Res } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import { ApiBody, ApiConsumes, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Access, Needs, NeedsOneOf } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { LARGE_BODIES } from '../http/body-parser';
import { PathId, QueryOf, assertOnlyParameters } from '../http/query';
import { Operation, cursorPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { sendBadLines } from './bad-lines';
import { Uploads } from './uploads';
import { rehearseUndo, whileItIs } from './waiting';

const UPLOAD_NOTE = `The body is a CSV file or a ZIP archive of such files, with the options in the query. A multipart form with
a file and the options works too. Nothing is stored yet. If the file takes long to read, its status is still \`reading\`.`;

class ImportListQuery {
  @Text({ optional: true, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: 'The most items to return, up to 100.' })
  $limit?: number;
}

@Controller('v1/imports')
@Access('organization', 'unlimited')
@Needs('write')
@ApiTags('Imports')
export class ImportsController {
  constructor(private readonly uploads: Uploads) {}

  @Post()
  @RouteConfig(LARGE_BODIES)
  @ApiConsumes('text/csv', 'application/zip')
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  @Operation('Upload a list, and get a preview', Import, UPLOAD_NOTE)
  async create(
    @Auth() caller: Caller,
    @QueryOf(ImportUpload, { takesOthers: true }) query: ImportUpload,
    @Req() request: FastifyRequest,
  ): Promise<Import> {
    assertOnlyParameters(request, [...fieldsOf(ImportUpload).keys()]);
    return readable(await whileItIs('reading', caller, await this.uploads.receive(caller, request, query)));
  }

  @Get()
  @NeedsOneOf('read', 'write', 'rewrite')
  @Operation("List imports, newest first, the command's too", cursorPageOf(Import))
  list(@Auth() caller: Caller, @QueryOf(ImportListQuery) page: ImportListQuery): Promise<CursorPage<Import>> {
    return caller.ask('assent.imports.list', { page });
  }

  @Get(':id')
  @NeedsOneOf('read', 'write', 'rewrite')
  @Operation('Read an import, with its progress', Import)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Import> {
    return caller.ask('assent.imports.get', { id });
  }

  @Patch(':id')
  @Refuses(409)
  @Operation('Change the options, and get a new preview', Import, '`null` removes an option.')
  async update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(ImportOptions) patch: ImportOptions,
  ): Promise<Import> {
    return readable(await whileItIs('reading', caller, await caller.ask('assent.imports.update', { id, patch })));
  }

  @Post(':id/run')
  @Refuses(409)
  @Operation('Start storing it', Import, 'It answers at once. Asking again changes nothing.')
  run(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(ImportRunInput, { optional: true }) { version, notify }: ImportRunInput,
    @Req() request: FastifyRequest,
  ): Promise<Import> {
    assertOnlyParameters(request, []);
    return caller.ask('assent.imports.run', { id, version, notify });
  }

  @Post(':id/undo')
  @Needs('rewrite')
  @Refuses(409)
  @Operation('Take back what it has stored', Import, 'If that takes long, its status is still `undoing`.')
  async undo(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(ImportUndoInput, { optional: true }) { dry_run, cursor }: ImportUndoInput,
    @Req() request: FastifyRequest,
  ): Promise<Import> {
    assertOnlyParameters(request, []);
    if (!dry_run && cursor) throw invalidField('cursor', 'is for a dry run');
    if (!dry_run) return whileItIs('undoing', caller, await caller.ask('assent.imports.undo', { id }));
    return {
      ...(await caller.ask('assent.imports.get', { id })),
      undo_preview: await rehearseUndo(caller, id, cursor),
    };
  }

  @Delete(':id')
  @Refuses(409)
  @Operation('Abandon or stop it, and delete its file and bad lines', Import, 'What it has stored stays.')
  stop(@Auth() caller: Caller, @PathId() id: string): Promise<Import> {
    return caller.ask('assent.imports.stop', { id });
  }

  @Get(':id/bad-lines')
  @NeedsOneOf('read', 'write')
  @Refuses(409)
  @ApiResponse({
    status: 200,
    description: 'One row for each.',
    content: { 'text/csv': { schema: { type: 'string' } } },
  })
  @Operation('Download the bad lines', {})
  downloadBadLines(@Auth() caller: Caller, @PathId() id: string, @Res() reply: FastifyReply): Promise<void> {
    return sendBadLines(caller, id, reply);
  }
}

/** A file that no option can make readable is the caller's mistake. */
function readable(read: Import): Import {
  if (read.status === 'failed') throw new AssentError('BadRequest', read.error ?? 'The file cannot be read.');
  return read;
}
