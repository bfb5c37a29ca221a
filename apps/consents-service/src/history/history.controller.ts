import { Handles, type Json } from '@assent/bus';
import type { CursorPage, HistoryEntry, RequestContext, RequestOf } from '@assent/contracts';
import type { User } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { HistoryService } from './history.service';

@Controller()
export class HistoryController {
  constructor(private readonly history: HistoryService) {}

  @Handles('assent.history.list')
  list(
    @Payload() request: RequestOf<'assent.history.list'>,
    @Ctx() context: RequestContext,
  ): Promise<CursorPage<HistoryEntry>> {
    return this.history.list(request, context);
  }

  @Handles('assent.history.as-of')
  asOf(@Payload() request: RequestOf<'assent.history.as-of'>, @Ctx() context: RequestContext): Promise<Json<User>> {
    return this.history.asOf(request, context);
  }
}
