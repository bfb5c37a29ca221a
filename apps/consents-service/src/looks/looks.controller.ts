import { Handles } from '@assent/bus';
import type { CursorPage, Look, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { LooksService } from './looks.service';

@Controller()
export class LooksController {
  constructor(private readonly looks: LooksService) {}

  @Handles('assent.looks.record')
  record(@Payload() request: RequestOf<'assent.looks.record'>, @Ctx() context: RequestContext): Promise<void> {
    return this.looks.record(request, context);
  }

  @Handles('assent.looks.record-proof')
  recordProof(
    @Payload() request: RequestOf<'assent.looks.record-proof'>,
    @Ctx() context: RequestContext,
  ): Promise<void> {
    return this.looks.recordProof(request, context);
  }

  @Handles('assent.looks.list')
  list(@Payload() request: RequestOf<'assent.looks.list'>): Promise<CursorPage<Look>> {
    return this.looks.list(request);
  }
}
