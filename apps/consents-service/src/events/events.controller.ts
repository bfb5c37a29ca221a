import { Handles, type Json } from '@assent/bus';
import type { CursorPage, EventOutcome, RequestContext, RequestOf } from '@assent/contracts';
import type { ConsentEvent } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { BatchService } from './batch.service';
import { EventEditsService } from './event-edits.service';
import { EventsService } from './events.service';

@Controller()
export class EventsController {
  constructor(
    private readonly events: EventsService,
    private readonly edits: EventEditsService,
    private readonly batches: BatchService,
  ) {}

  @Handles('assent.events.create')
  create(
    @Payload() request: RequestOf<'assent.events.create'>,
    @Ctx() context: RequestContext,
  ): Promise<Json<ConsentEvent>> {
    return this.events.create(request, context);
  }

  @Handles('assent.events.create-many')
  createMany(
    @Payload() request: RequestOf<'assent.events.create-many'>,
    @Ctx() context: RequestContext,
  ): Promise<Json<EventOutcome[]>> {
    return this.batches.record(request, context);
  }

  @Handles('assent.events.list')
  list(@Payload() request: RequestOf<'assent.events.list'>): Promise<CursorPage<ConsentEvent>> {
    return this.events.list(request);
  }

  @Handles('assent.events.get')
  get(@Payload() request: RequestOf<'assent.events.get'>): Promise<ConsentEvent> {
    return this.events.get(request);
  }

  @Handles('assent.events.exists')
  exists(@Payload() request: RequestOf<'assent.events.exists'>): Promise<boolean> {
    return this.events.exists(request);
  }

  @Handles('assent.events.update')
  update(@Payload() request: RequestOf<'assent.events.update'>, @Ctx() context: RequestContext): Promise<ConsentEvent> {
    return this.edits.update(request, context);
  }

  @Handles('assent.events.update-checked')
  updateChecked(
    @Payload() request: RequestOf<'assent.events.update'>,
    @Ctx() context: RequestContext,
  ): Promise<ConsentEvent> {
    return this.edits.update(request, context);
  }

  @Handles('assent.events.delete')
  delete(@Payload() request: RequestOf<'assent.events.delete'>, @Ctx() context: RequestContext): Promise<void> {
    return this.edits.delete(request, context);
  }

  @Handles('assent.events.rehearse-delete')
  rehearseDelete(
    @Payload() request: RequestOf<'assent.events.rehearse-delete'>,
    @Ctx() context: RequestContext,
  ): Promise<void> {
    return this.edits.delete(request, context, { isRehearsal: true });
  }

  @Handles('assent.events.delete-matching')
  deleteMatching(
    @Payload() request: RequestOf<'assent.events.delete-matching'>,
    @Ctx() context: RequestContext,
  ): Promise<void> {
    return this.edits.deleteMatching(request, context);
  }
}
