import {
  Form,
  FormHtml,
  FormInput,
  FormLanguage,
  FormPatch,
  FormPreviewInput,
  type OffsetPage,
  OffsetQuery,
  PagePreview,
  type StoredForm,
  formUrl,
} from '@assent/contracts';
import { Controller, Delete, Get, Patch, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access, Needs, NeedsOneOf } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Tagged, TakesIfMatch } from '../http/tagged';
import { PageMaker } from '../links/page-maker';
import { type ShownForm, formElement, formPage } from '../links/pages/form-page';
import type { Frame } from '../links/pages/frame';
import { Mailer } from '../mail/mailer';
import { Operation, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { GatewaySettings } from '../settings';

@Controller('v1/forms')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Forms')
export class FormsController {
  constructor(
    private readonly settings: GatewaySettings,
    private readonly pages: PageMaker,
    private readonly mailer: Mailer,
  ) {}

  @Post()
  @Tagged()
  @Refuses(409)
  @Operation('Create a form', Form)
  async create(
    @Auth() caller: Caller,
    @JsonBody(FormInput) input: FormInput,
    @Req() request: FastifyRequest,
  ): Promise<Form> {
    await this.mailer.assertSetUp(request);
    return this.withUrl(
      await caller.ask('assent.forms.create', { input, baseUrl: this.settings.baseUrlOf(request) }),
      request,
    );
  }

  @Get()
  @NeedsOneOf('manage', 'read')
  @Operation('List forms', offsetPageOf(Form))
  async list(
    @Auth() caller: Caller,
    @QueryOf(OffsetQuery) page: OffsetQuery,
    @Req() request: FastifyRequest,
  ): Promise<OffsetPage<Form>> {
    const forms = await caller.ask('assent.forms.list', { page });
    return { ...forms, data: forms.data.map((form) => this.withUrl(form, request)) };
  }

  @Post('preview')
  @Operation("Preview a form's page", PagePreview)
  async preview(
    @Auth() caller: Caller,
    @JsonBody(FormPreviewInput) { form, language }: FormPreviewInput,
  ): Promise<PagePreview> {
    return { html: formPage(...(await this.shown(caller, form, language))).html };
  }

  @Get(':id')
  @Tagged()
  @Operation('Read a form', Form)
  async get(@Auth() caller: Caller, @PathId() id: string, @Req() request: FastifyRequest): Promise<Form> {
    return this.withUrl(await caller.ask('assent.forms.get', { id }), request);
  }

  @Get(':id/html')
  @Operation('Get a form as HTML for your own site', FormHtml)
  async html(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(FormLanguage) { language }: FormLanguage,
    @Req() request: FastifyRequest,
  ): Promise<FormHtml> {
    const { url, brand_id, ...form } = await this.get(caller, id, request);
    const shown = await this.shown(caller, { ...form, brand_id: brand_id ?? undefined }, language);
    return { html: formElement(...shown, { action: url }).markup };
  }

  @Patch(':id')
  @TakesIfMatch()
  @Operation('Change a form', Form)
  async update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(FormPatch) patch: FormPatch,
    @Req() request: FastifyRequest,
  ): Promise<Form> {
    return this.withUrl(
      await caller.ask('assent.forms.update', { id, patch, baseUrl: this.settings.baseUrlOf(request) }),
      request,
    );
  }

  @Delete(':id')
  @TakesIfMatch()
  @Operation('Delete a form', Form, 'Links that it has mailed keep working.')
  async delete(@Auth() caller: Caller, @PathId() id: string, @Req() request: FastifyRequest): Promise<Form> {
    return this.withUrl(await caller.ask('assent.forms.delete', { id }), request);
  }

  private async shown(caller: Caller, input: FormInput, language?: string): Promise<[Frame, ShownForm]> {
    const languages = language ? [language] : [];
    const { purposes } = await caller.ask('assent.forms.try', { input, languages });
    return [await this.pages.frameOf(caller.organizationId, input.brand_id, languages), { type: input.type, purposes }];
  }

  private withUrl(form: StoredForm, request: FastifyRequest): Form {
    return { ...form, url: formUrl(this.settings.baseUrlOf(request), form.id) };
  }
}
