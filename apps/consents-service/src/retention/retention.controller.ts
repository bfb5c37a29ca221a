import { Handles } from '@assent/bus';
import type { ReplyOf, RequestContext, RequestOf, RetentionRun } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { RetentionService } from './retention.service';

@Controller()
export class RetentionController {
  constructor(private readonly retention: RetentionService) {}

  @Handles('assent.retention.start')
  start(
    @Payload() { organizationId }: RequestOf<'assent.retention.start'>,
    @Ctx() context: RequestContext,
  ): Promise<RetentionRun> {
    return this.retention.start(organizationId, context);
  }

  @Handles('assent.retention.get')
  get(@Payload() { organizationId }: RequestOf<'assent.retention.get'>): Promise<RetentionRun> {
    return this.retention.get(organizationId);
  }

  @Handles('assent.retention.count')
  count(@Payload() request: RequestOf<'assent.retention.count'>): Promise<ReplyOf<'assent.retention.count'>> {
    return this.retention.count(request);
  }
}
