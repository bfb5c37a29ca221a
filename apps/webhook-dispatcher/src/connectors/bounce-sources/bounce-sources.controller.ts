import { Handles } from '@assent/bus';
import type { BounceSource, OffsetPage, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { BounceSourcesService } from './bounce-sources.service';

@Controller()
export class BounceSourcesController {
  constructor(private readonly sources: BounceSourcesService) {}

  @Handles('assent.bounce-sources.create')
  create(@Payload() request: RequestOf<'assent.bounce-sources.create'>): Promise<BounceSource> {
    return this.sources.create(request);
  }

  @Handles('assent.bounce-sources.list')
  list(@Payload() request: RequestOf<'assent.bounce-sources.list'>): Promise<OffsetPage<BounceSource>> {
    return this.sources.list(request);
  }

  @Handles('assent.bounce-sources.delete')
  delete(@Payload() request: RequestOf<'assent.bounce-sources.delete'>): Promise<BounceSource> {
    return this.sources.delete(request);
  }

  @Handles('assent.bounce-sources.receive')
  receive(@Payload() call: RequestOf<'assent.bounce-sources.receive'>, @Ctx() context: RequestContext): Promise<void> {
    return this.sources.receive(call, context);
  }
}
