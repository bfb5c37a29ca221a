import { Handles } from '@assent/bus';
import type { RequestContext, RequestOf, SyncAnswer } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Synchronizer } from './synchronizer';

@Controller()
export class SyncController {
  constructor(private readonly synchronizer: Synchronizer) {}

  @Handles('assent.devices.sync')
  sync(@Payload() request: RequestOf<'assent.devices.sync'>, @Ctx() context: RequestContext): Promise<SyncAnswer> {
    return this.synchronizer.sync(request, context);
  }
}
