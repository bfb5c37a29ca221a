import { Handles } from '@assent/bus';
import type { AudiencePage, Reason, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { AudienceService } from './audience.service';
import { WriteRate } from '../statistics/write-rate';

const BUSY_WRITES_PER_SECOND = 20;

@Controller()
export class AudienceController {
  constructor(
    private readonly audience: AudienceService,
    private readonly rate: WriteRate,
  ) {}

  @Handles('assent.audience.check')
  check(@Payload() request: RequestOf<'assent.audience.check'>, @Ctx() context: RequestContext): Promise<Reason[]> {
    return this.audience.check(request, context);
  }

  @Handles('assent.audience.page')
  async page(
    @Payload() request: RequestOf<'assent.audience.page'>,
    @Ctx() context: RequestContext,
  ): Promise<AudiencePage> {
    return { ...(await this.audience.page(request, context)), isBusy: this.rate.perSecond > BUSY_WRITES_PER_SECOND };
  }
}
