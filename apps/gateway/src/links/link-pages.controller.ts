import { LinkPages, LinkPagesPatch, PAGE_TEXT_KEYS, PageTexts, PagePreview, PagePreviewInput } from '@assent/contracts';
import { Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { Tagged, TakesIfMatch } from '../http/tagged';
import { Operation } from '../openapi/operation';
import { previewPage } from './pages/preview';
import { SHIPPED_TEXTS } from './texts/texts';

@Controller('v1/link-pages')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Links')
export class LinkPagesController {
  @Get()
  @Tagged()
  @Operation("Read the link pages' settings", LinkPages)
  async get(@Auth() caller: Caller): Promise<LinkPages> {
    return (await caller.ask('assent.link-pages.get', {})).settings;
  }

  @Patch()
  @TakesIfMatch()
  @Operation("Change the link pages' settings", LinkPages)
  update(@Auth() caller: Caller, @JsonBody(LinkPagesPatch) patch: LinkPagesPatch): Promise<LinkPages> {
    return caller.ask('assent.link-pages.update', { patch });
  }

  @Get('texts')
  @Operation('Read the texts that Assent ships', PageTexts, 'All but the English ones are model-translated.')
  texts(): PageTexts {
    const languages = Object.entries(SHIPPED_TEXTS);
    return Object.fromEntries(
      PAGE_TEXT_KEYS.map((key) => [
        key,
        Object.fromEntries(languages.map(([language, texts]) => [language, texts[key]])),
      ]),
    );
  }

  @Post('preview')
  @Operation('Preview a link page, a form or a mail', PagePreview)
  async preview(
    @Auth() caller: Caller,
    @JsonBody(PagePreviewInput, { optional: true }) input: PagePreviewInput,
  ): Promise<PagePreview> {
    const languages = input.language ? [input.language] : [];
    const { branding, sheet } = await caller.ask('assent.link-pages.try', {
      patch: input.settings ?? {},
      languages,
      brandId: input.brand_id,
    });
    return previewPage(input, branding, sheet);
  }
}
