import { Handles } from '@assent/bus';
import type { BadLine, CursorPage, Import, RequestContext, RequestOf, UndoPreview } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ImportViews } from './import-views';
import { ImportsService } from './imports.service';

@Controller()
export class ImportsController {
  constructor(
    private readonly imports: ImportsService,
    private readonly views: ImportViews,
  ) {}

  @Handles('assent.imports.write-chunk')
  writeChunk(
    @Payload() request: RequestOf<'assent.imports.write-chunk'>,
    @Ctx() context: RequestContext,
  ): Promise<void> {
    return this.imports.writeChunk(request, context);
  }

  @Handles('assent.imports.create')
  create(@Payload() request: RequestOf<'assent.imports.create'>, @Ctx() context: RequestContext): Promise<Import> {
    return this.imports.create(request, context);
  }

  @Handles('assent.imports.list')
  list(
    @Payload() request: RequestOf<'assent.imports.list'>,
    @Ctx() context: RequestContext,
  ): Promise<CursorPage<Import>> {
    return this.views.list(request, context);
  }

  @Handles('assent.imports.get')
  get(@Payload() request: RequestOf<'assent.imports.get'>, @Ctx() context: RequestContext): Promise<Import> {
    return this.views.get(request, context);
  }

  @Handles('assent.imports.update')
  update(@Payload() request: RequestOf<'assent.imports.update'>, @Ctx() context: RequestContext): Promise<Import> {
    return this.imports.update(request, context);
  }

  @Handles('assent.imports.run')
  run(@Payload() request: RequestOf<'assent.imports.run'>, @Ctx() context: RequestContext): Promise<Import> {
    return this.imports.run(request, context);
  }

  @Handles('assent.imports.stop')
  stop(@Payload() request: RequestOf<'assent.imports.stop'>, @Ctx() context: RequestContext): Promise<Import> {
    return this.imports.stop(request, context);
  }

  @Handles('assent.imports.undo')
  undo(@Payload() request: RequestOf<'assent.imports.undo'>, @Ctx() context: RequestContext): Promise<Import> {
    return this.imports.undo(request, context);
  }

  @Handles('assent.imports.rehearse-undo')
  rehearseUndo(
    @Payload() request: RequestOf<'assent.imports.rehearse-undo'>,
    @Ctx() context: RequestContext,
  ): Promise<UndoPreview> {
    return this.imports.rehearseUndo(request, context);
  }

  @Handles('assent.imports.bad-lines')
  badLines(
    @Payload() request: RequestOf<'assent.imports.bad-lines'>,
    @Ctx() context: RequestContext,
  ): Promise<BadLine[]> {
    return this.views.badLines(request, context);
  }
}
