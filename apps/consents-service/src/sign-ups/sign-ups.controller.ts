import { Handles, type Json } from '@assent/bus';
import type {
  CursorPage,
  QueuedMail,
  ReplyOf,
  RequestContext,
  RequestOf,
  SignUp,
  SignUpStats,
} from '@assent/contracts';
import type { ConsentEvent } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ConfirmationsService } from './confirmations.service';
import { SignUpsService } from './sign-ups.service';

@Controller()
export class SignUpsController {
  constructor(
    private readonly signUps: SignUpsService,
    private readonly confirmations: ConfirmationsService,
  ) {}

  @Handles('assent.sign-ups.list')
  list(@Payload() request: RequestOf<'assent.sign-ups.list'>): Promise<CursorPage<SignUp>> {
    return this.signUps.list(request);
  }

  @Handles('assent.sign-ups.stats')
  stats(@Payload() request: RequestOf<'assent.sign-ups.stats'>): Promise<SignUpStats> {
    return this.signUps.stats(request);
  }

  @Handles('assent.confirmations.find')
  find(@Payload() request: RequestOf<'assent.confirmations.find'>): Promise<ReplyOf<'assent.confirmations.find'>> {
    return this.confirmations.find(request);
  }

  @Handles('assent.confirmations.queue')
  queue(
    @Payload() request: RequestOf<'assent.confirmations.queue'>,
    @Ctx() context: RequestContext,
  ): Promise<QueuedMail> {
    return this.confirmations.queue(request, context);
  }

  @Handles('assent.confirmations.queue-with-event')
  queueWithEvent(
    @Payload() request: RequestOf<'assent.confirmations.queue-with-event'>,
    @Ctx() context: RequestContext,
  ): Promise<Json<ConsentEvent> | null> {
    return this.confirmations.queueWithEvent(request, context);
  }
}
