import { Handles } from '@assent/bus';
import type { ReplyOf, RequestContext, RequestOf, SyncAnswer } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { DeviceEvents } from './events/device-events';
import { Synchronizer } from './sync/synchronizer';

@Controller()
export class DevicesController {
  constructor(
    private readonly synchronizer: Synchronizer,
    private readonly events: DeviceEvents,
  ) {}

  @Handles('assent.devices.sync')
  sync(@Payload() request: RequestOf<'assent.devices.sync'>, @Ctx() context: RequestContext): Promise<SyncAnswer> {
    return this.synchronizer.sync(request, context);
  }

  @Handles('assent.devices.record')
  record(
    @Payload() request: RequestOf<'assent.devices.record'>,
    @Ctx() context: RequestContext,
  ): Promise<ReplyOf<'assent.devices.record'>> {
    return this.events.record(request, context);
  }
}
