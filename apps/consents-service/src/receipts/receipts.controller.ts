import { Handles, type Json } from '@assent/bus';
import type { Receipt, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ReceiptsService } from './receipts.service';

@Controller()
export class ReceiptsController {
  constructor(private readonly receipts: ReceiptsService) {}

  @Handles('assent.history.receipt')
  receipt(
    @Payload() request: RequestOf<'assent.history.receipt'>,
    @Ctx() context: RequestContext,
  ): Promise<Json<Receipt>> {
    return this.receipts.issue(request, context);
  }
}
