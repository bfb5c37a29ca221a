import { Bus, Handles } from '@assent/bus';
import type { NoticeContent, NoticeSettings, ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { NoticeService } from './notice.service';

@Controller()
export class NoticeController {
  constructor(
    private readonly notice: NoticeService,
    private readonly bus: Bus,
  ) {}

  @Handles('assent.notice.get')
  get(@Payload() { organizationId }: RequestOf<'assent.notice.get'>): Promise<NoticeSettings> {
    return this.notice.get(organizationId);
  }

  @Handles('assent.notice.update')
  async update(
    @Payload() { organizationId, patch }: RequestOf<'assent.notice.update'>,
    @Ctx() context: RequestContext,
  ): Promise<NoticeSettings> {
    const settings = await this.notice.update(organizationId, patch, context);
    this.bus.announce('assent.notices.organization-changed', { organizationId });
    return settings;
  }

  @Handles('assent.notice.try')
  tryOut(@Payload() request: RequestOf<'assent.notice.try'>): Promise<ReplyOf<'assent.notice.try'>> {
    return this.notice.tryOut(request);
  }

  @Handles('assent.notice.content')
  content(@Payload() request: RequestOf<'assent.notice.content'>): Promise<NoticeContent> {
    return this.notice.content(request);
  }

  @Handles('assent.notice.logo')
  logo(@Payload() { publicKey }: RequestOf<'assent.notice.logo'>): Promise<string | null> {
    return this.notice.logo(publicKey);
  }
}
