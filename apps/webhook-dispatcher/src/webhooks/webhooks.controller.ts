import { Handles } from '@assent/bus';
import type { OffsetPage, RequestContext, RequestOf, Webhook } from '@assent/contracts';
import type { JsonRecord } from '@assent/validation';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { flatten } from '../outbound/flatten.rules';
import { sampleChange } from '../outbound/sample.rules';
import { WebhooksService } from './webhooks.service';

@Controller()
export class WebhooksController {
  constructor(private readonly webhooks: WebhooksService) {}

  @Handles('assent.webhooks.create')
  create(@Payload() { organizationId, input }: RequestOf<'assent.webhooks.create'>): Promise<Webhook> {
    return this.webhooks.create(organizationId, input);
  }

  @Handles('assent.webhooks.list')
  list(@Payload() { organizationId, page }: RequestOf<'assent.webhooks.list'>): Promise<OffsetPage<Webhook>> {
    return this.webhooks.list(organizationId, page);
  }

  @Handles('assent.webhooks.get')
  get(@Payload() { organizationId, id }: RequestOf<'assent.webhooks.get'>): Promise<Webhook> {
    return this.webhooks.get(organizationId, id);
  }

  @Handles('assent.webhooks.update')
  update(
    @Payload() { organizationId, id, patch }: RequestOf<'assent.webhooks.update'>,
    @Ctx() context: RequestContext,
  ): Promise<Webhook> {
    return this.webhooks.update(organizationId, id, patch, context);
  }

  @Handles('assent.webhooks.delete')
  delete(
    @Payload() { organizationId, id }: RequestOf<'assent.webhooks.delete'>,
    @Ctx() context: RequestContext,
  ): Promise<Webhook> {
    return this.webhooks.delete(organizationId, id, context);
  }

  @Handles('assent.webhooks.rotate-secret')
  rotateSecret(@Payload() { organizationId, id }: RequestOf<'assent.webhooks.rotate-secret'>): Promise<Webhook> {
    return this.webhooks.rotateSecret(organizationId, id);
  }

  @Handles('assent.webhooks.preview')
  preview(@Payload() request: RequestOf<'assent.webhooks.preview'>): JsonRecord {
    const sample = sampleChange('event.created', request.organizationId);
    return request.flatten ? flatten(sample) : sample;
  }
}
