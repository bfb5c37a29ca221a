import { type AuditAction, BounceSource, BounceSourceInput, type OffsetPage, OffsetQuery } from '@assent/contracts';
import { Controller, Delete, Get, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';
import { GatewaySettings } from '../settings';
import { WebhookActs } from '../webhooks/webhook-acts';

@Controller('v1/bounce-sources')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Mail tools')
export class BounceSourcesController {
  constructor(
    private readonly acts: WebhookActs,
    private readonly settings: GatewaySettings,
  ) {}

  @Post()
  @Operation("Get a URL for Amazon SES's or SendGrid's bounces and complaints", BounceSource)
  async create(
    @Auth() caller: Caller,
    @JsonBody(BounceSourceInput) { type }: BounceSourceInput,
    @Req() request: FastifyRequest,
  ): Promise<BounceSource> {
    const publicUrl = this.settings.baseUrlOf(request);
    return this.audited(
      caller,
      'connector.created',
      await caller.ask('assent.bounce-sources.create', { type, publicUrl }),
    );
  }

  @Get()
  @Operation('List bounce sources', offsetPageOf(BounceSource))
  list(@Auth() caller: Caller, @QueryOf(OffsetQuery) page: OffsetQuery): Promise<OffsetPage<BounceSource>> {
    return caller.ask('assent.bounce-sources.list', { page });
  }

  @Delete(':id')
  @Operation('Delete a bounce source', BounceSource, 'What it has reported stays on the do-not-contact list.')
  async delete(@Auth() caller: Caller, @PathId() id: string): Promise<BounceSource> {
    return this.audited(caller, 'connector.deleted', await caller.ask('assent.bounce-sources.delete', { id }));
  }

  private async audited(caller: Caller, action: AuditAction, source: BounceSource): Promise<BounceSource> {
    await this.acts.record(caller, { action, targetId: source.id, details: { type: source.type } });
    return source;
  }
}
