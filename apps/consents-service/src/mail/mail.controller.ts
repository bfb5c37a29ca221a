import { Handles } from '@assent/bus';
import type {
  CursorPage,
  Mail,
  MailDetail,
  OutgoingMail,
  QueuedMail,
  RequestContext,
  RequestOf,
} from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { MailQueue } from './mail-queue';
import { MailsService } from './mails.service';

@Controller()
export class MailController {
  constructor(
    private readonly mails: MailsService,
    private readonly queue: MailQueue,
  ) {}

  @Handles('assent.mails.list')
  list(@Payload() request: RequestOf<'assent.mails.list'>): Promise<CursorPage<Mail>> {
    return this.mails.list(request);
  }

  @Handles('assent.mails.get')
  get(@Payload() request: RequestOf<'assent.mails.get'>, @Ctx() context: RequestContext): Promise<MailDetail> {
    return this.mails.get(request, context);
  }

  @Handles('assent.mails.test')
  test(@Payload() request: RequestOf<'assent.mails.test'>, @Ctx() context: RequestContext): Promise<QueuedMail> {
    return this.mails.test(request, context);
  }

  @Handles('assent.mail-queue.exchange')
  exchange(@Payload() request: RequestOf<'assent.mail-queue.exchange'>): Promise<OutgoingMail[]> {
    return this.queue.exchange(request);
  }
}
