import { BusModule } from '@assent/bus';
import { DatabaseModule } from '@assent/database';
import { Module } from '@nestjs/common';
import { DeliveriesController } from './deliveries/deliveries.controller';
import { DeliveriesService } from './deliveries/deliveries.service';
import { Housekeeping } from './deliveries/housekeeping';
import { LanesRepository } from './dispatch/lanes.repository';
import { LeasesRepository } from './dispatch/leases.repository';
import { Scheduler } from './dispatch/scheduler';
import { Intake } from './intake/intake';
import { IntakeRepository } from './intake/intake.repository';
import { HttpClient } from './outbound/http-client';
import { OAuthTokens } from './outbound/oauth-tokens';
import { Sender } from './outbound/sender';
import { STORAGE } from './storage';
import { WebhookSecrets } from './webhooks/webhook-secrets';
import { WebhooksController } from './webhooks/webhooks.controller';
import { WebhooksService } from './webhooks/webhooks.service';

@Module({
  imports: [BusModule, DatabaseModule.for(STORAGE)],
  controllers: [DeliveriesController, WebhooksController],
  providers: [
    DeliveriesService,
    Housekeeping,
    HttpClient,
    Intake,
    IntakeRepository,
    LanesRepository,
    LeasesRepository,
    OAuthTokens,
    Scheduler,
    Sender,
    WebhookSecrets,
    WebhooksService,
  ],
})
export class DispatcherModule {}
