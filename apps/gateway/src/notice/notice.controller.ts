import { NoticePatch, NoticePreview, NoticePreviewInput, NoticeSettings, NoticeTexts } from '@assent/contracts';
import { Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { Tagged, TakesIfMatch } from '../http/tagged';
import { Operation } from '../openapi/operation';
import { NOTICE_TEXTS } from './texts';
import { viewOf } from './view';

@Controller('v1/notice')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Devices')
export class NoticeController {
  @Get()
  @Tagged()
  @Operation("Read the consent notice's settings", NoticeSettings)
  get(@Auth() caller: Caller): Promise<NoticeSettings> {
    return caller.ask('assent.notice.get', {});
  }

  @Patch()
  @TakesIfMatch()
  @Operation("Change the consent notice's settings", NoticeSettings, 'Its purposes and vendors get numeric IDs.')
  update(@Auth() caller: Caller, @JsonBody(NoticePatch) patch: NoticePatch): Promise<NoticeSettings> {
    return caller.ask('assent.notice.update', { patch });
  }

  @Get('texts')
  @Operation("Read the notice's texts that Assent ships", NoticeTexts, 'All but the English ones are model-translated.')
  texts(): NoticeTexts {
    return NOTICE_TEXTS;
  }

  @Post('preview')
  @Operation('Preview the consent notice', NoticePreview)
  async preview(
    @Auth() caller: Caller,
    @JsonBody(NoticePreviewInput, { optional: true }) input: NoticePreviewInput,
  ): Promise<NoticePreview> {
    const languages = input.language ? [input.language] : [];
    const { logo, ...content } = await caller.ask('assent.notice.try', { patch: input.settings ?? {}, languages });
    return { view: viewOf(content, input.regulation ?? content.settings.regulation, languages, logo ?? '') };
  }
}
