import { Handles } from '@assent/bus';
import type {
  Attempt,
  DeadLetterCount,
  Delivery,
  DeliveryDetail,
  OffsetPage,
  RequestContext,
  RequestOf,
  WebhookHealth,
} from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import type { WebhookRow } from '../webhooks/webhook.entity';
import { WebhooksService } from '../webhooks/webhooks.service';
import { DeliveriesService } from './deliveries.service';

@Controller()
export class DeliveriesController {
  constructor(
    private readonly webhooks: WebhooksService,
    private readonly deliveries: DeliveriesService,
  ) {}

  @Handles('assent.deliveries.list')
  async list(@Payload() request: RequestOf<'assent.deliveries.list'>): Promise<OffsetPage<Delivery>> {
    return this.deliveries.list(await this.webhookOf(request), request.query);
  }

  @Handles('assent.deliveries.get')
  async get(@Payload() request: RequestOf<'assent.deliveries.get'>): Promise<DeliveryDetail> {
    return this.deliveries.get(await this.webhookOf(request), request.id);
  }

  @Handles('assent.deliveries.health')
  async health(@Payload() request: RequestOf<'assent.deliveries.health'>): Promise<WebhookHealth> {
    return this.deliveries.health(await this.webhookOf(request));
  }

  @Handles('assent.deliveries.replay')
  async replay(@Payload() request: RequestOf<'assent.deliveries.replay'>): Promise<DeadLetterCount> {
    return this.deliveries.replay(await this.webhookOf(request), request.ids);
  }

  @Handles('assent.deliveries.purge')
  async purge(@Payload() request: RequestOf<'assent.deliveries.purge'>): Promise<DeadLetterCount> {
    return this.deliveries.purge(await this.webhookOf(request), request.ids);
  }

  @Handles('assent.deliveries.test')
  async test(
    @Payload() request: RequestOf<'assent.deliveries.test'>,
    @Ctx() context: RequestContext,
  ): Promise<Attempt> {
    return this.deliveries.test(await this.webhookOf(request), context);
  }

  private webhookOf({ organizationId, webhookId }: { organizationId: string; webhookId: string }): Promise<WebhookRow> {
    return this.webhooks.find(organizationId, webhookId);
  }
}
