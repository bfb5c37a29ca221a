import { type OffsetPage, OffsetQuery, PreviewInput, Webhook, WebhookInput, WebhookPatch } from '@assent/contracts';
import type { JsonRecord } from '@assent/validation';
import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Tagged, TakesIfMatch } from '../http/tagged';
import { Operation, offsetPageOf } from '../openapi/operation';
import { DELIVERY_DOCS, WEBHOOK_BODY } from '../openapi/webhook-docs';
import { WebhookActs } from './webhook-acts';

@Controller('v1/webhooks')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Webhooks')
export class WebhooksController {
  constructor(private readonly acts: WebhookActs) {}

  @Post()
  @Tagged()
  @Operation(
    'Register a webhook',
    Webhook,
    'It receives the changes made from now on. Its signing secret is shown only now. Made by a key without the scope `read`, it starts paused.',
  )
  @ApiOperation({ callbacks: { delivery: { '{$request.body#/url}': DELIVERY_DOCS } } })
  create(@Auth() caller: Caller, @JsonBody(WebhookInput) input: WebhookInput): Promise<Webhook> {
    return this.acts.create(caller, input);
  }

  @Get()
  @Operation('List webhooks', offsetPageOf(Webhook))
  list(@Auth() caller: Caller, @QueryOf(OffsetQuery) page: OffsetQuery): Promise<OffsetPage<Webhook>> {
    return caller.ask('assent.webhooks.list', { page });
  }

  @Post('preview')
  @Operation('See a sample body, flattened or not', WEBHOOK_BODY)
  preview(
    @Auth() caller: Caller,
    @JsonBody(PreviewInput, { optional: true }) input: PreviewInput,
  ): Promise<JsonRecord> {
    return caller.ask('assent.webhooks.preview', input);
  }

  @Get(':id')
  @Tagged()
  @Operation('Read a webhook', Webhook)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Webhook> {
    return caller.ask('assent.webhooks.get', { id });
  }

  @Patch(':id')
  @TakesIfMatch()
  @Operation(
    'Change, pause or resume a webhook',
    Webhook,
    'Resuming it, another `url` and a wider filter need the scope `read` too.',
  )
  update(@Auth() caller: Caller, @PathId() id: string, @JsonBody(WebhookPatch) patch: WebhookPatch): Promise<Webhook> {
    return this.acts.update(caller, id, patch);
  }

  @Delete(':id')
  @TakesIfMatch()
  @Operation('Delete a webhook and its deliveries', Webhook)
  async delete(@Auth() caller: Caller, @PathId() id: string): Promise<Webhook> {
    return this.acts.audited(caller, 'webhook.deleted', await caller.ask('assent.webhooks.delete', { id }));
  }

  @Post(':id/rotate-secret')
  @Operation(
    'Replace the signing secret',
    Webhook,
    'For 24 hours, requests are signed with both the new and the old one.',
  )
  async rotateWebhookSecret(@Auth() caller: Caller, @PathId() id: string): Promise<Webhook> {
    const webhook = await caller.ask('assent.webhooks.rotate-secret', { id });
    return this.acts.audited(caller, 'webhook.secret_rotated', webhook);
  }
}
