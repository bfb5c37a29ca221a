import { Handles } from '@assent/bus';
import type { ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { DeviceEvents } from './device-events';

@Controller()
export class EventsController {
  constructor(private readonly events: DeviceEvents) {}

  @Handles('assent.devices.record')
  record(
    @Payload() request: RequestOf<'assent.devices.record'>,
    @Ctx() context: RequestContext,
  ): Promise<ReplyOf<'assent.devices.record'>> {
    return this.events.record(request, context);
  }
}
