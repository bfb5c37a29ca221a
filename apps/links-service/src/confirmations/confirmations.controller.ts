import { Handles } from '@assent/bus';
import type { QueuedMail, RequestContext, RequestOf } from '@assent/contracts';
import type { ConsentEvent } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { Confirmations } from './confirmations';

@Controller()
export class ConfirmationsController {
  constructor(private readonly confirmations: Confirmations) {}

  @Handles('assent.forms.sign-up')
  signUp(@Payload() request: RequestOf<'assent.forms.sign-up'>, @Ctx() context: RequestContext): Promise<void> {
    return this.confirmations.signUp(request, context);
  }

  @Handles('assent.confirmations.send')
  send(
    @Payload() request: RequestOf<'assent.confirmations.send'>,
    @Ctx() context: RequestContext,
  ): Promise<QueuedMail> {
    return this.confirmations.send(request, context);
  }

  @Handles('assent.confirmations.record')
  record(
    @Payload() request: RequestOf<'assent.confirmations.record'>,
    @Ctx() context: RequestContext,
  ): Promise<ConsentEvent> {
    return this.confirmations.record(request, context);
  }
}
