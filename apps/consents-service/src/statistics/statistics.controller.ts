import { Handles } from '@assent/bus';
import type { RequestContext, RequestOf, Stats } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { StatisticsService } from './statistics.service';

@Controller()
export class StatisticsController {
  constructor(private readonly statistics: StatisticsService) {}

  @Handles('assent.audience.review')
  review(@Payload() request: RequestOf<'assent.audience.review'>, @Ctx() context: RequestContext): Promise<void> {
    return this.statistics.review(request, context);
  }

  @Handles('assent.audience.stats')
  read(@Payload() request: RequestOf<'assent.audience.stats'>, @Ctx() context: RequestContext): Promise<Stats> {
    return this.statistics.read(request, context);
  }
}
