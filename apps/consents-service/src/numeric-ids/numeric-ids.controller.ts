import { Handles } from '@assent/bus';
import type { NumericId, ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { NumericIdsService } from './numeric-ids.service';

@Controller()
export class NumericIdsController {
  constructor(private readonly numericIds: NumericIdsService) {}

  @Handles('assent.numeric-ids.assign')
  assign(@Payload() { ids, ...series }: RequestOf<'assent.numeric-ids.assign'>): Promise<number[]> {
    return this.numericIds.assign(series, ids);
  }

  @Handles('assent.numeric-ids.import')
  import(
    @Payload() { requests, ...series }: RequestOf<'assent.numeric-ids.import'>,
    @Ctx() context: RequestContext,
  ): Promise<NumericId[]> {
    return this.numericIds.import(series, requests, context);
  }

  @Handles('assent.numeric-ids.list')
  list(
    @Payload() { skip, limit, ...series }: RequestOf<'assent.numeric-ids.list'>,
  ): Promise<ReplyOf<'assent.numeric-ids.list'>> {
    return this.numericIds.list(series, skip, limit);
  }

  @Handles('assent.numeric-ids.names')
  names(
    @Payload() { numbers, ...series }: RequestOf<'assent.numeric-ids.names'>,
  ): Promise<Record<number, string> | null> {
    return this.numericIds.names(series, numbers);
  }
}
