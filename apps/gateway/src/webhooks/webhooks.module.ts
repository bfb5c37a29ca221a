import { Module } from '@nestjs/common';
import { DeliveriesController } from './deliveries.controller';
import { MarketplaceController } from './marketplace.controller';
import { WebhookActs } from './webhook-acts';
import { WebhooksController } from './webhooks.controller';

@Module({ controllers: [WebhooksController, DeliveriesController, MarketplaceController], providers: [WebhookActs] })
export class WebhooksModule {}
