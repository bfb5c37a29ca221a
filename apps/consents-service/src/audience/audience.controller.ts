import { Handles } from '@assent/bus';
import type { AudiencePage, Reason, ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { AudienceService } from './audience.service';
import { Foresight } from './foresight';
import { WriteRate } from '../writes/write-rate';

@Controller()
export class AudienceController {
  constructor(
    private readonly audience: AudienceService,
    private readonly foresight: Foresight,
    private readonly rate: WriteRate,
  ) {}

  @Handles('assent.audience.check')
  check(@Payload() request: RequestOf<'assent.audience.check'>, @Ctx() context: RequestContext): Promise<Reason[]> {
    return this.audience.check(request, context);
  }

  @Handles('assent.audience.foresee')
  foresee(@Payload() request: RequestOf<'assent.audience.foresee'>): Promise<ReplyOf<'assent.audience.foresee'>> {
    return this.foresight.foresee(request);
  }

  @Handles('assent.audience.page')
  async page(
    @Payload() request: RequestOf<'assent.audience.page'>,
    @Ctx() context: RequestContext,
  ): Promise<AudiencePage> {
    return { ...(await this.audience.page(request, context)), isBusy: this.rate.isBusy };
  }
}
