import { BusModule } from '@assent/bus';
import { DatabaseModule } from '@assent/database';
import { SupervisorModule } from '@assent/loops';
import { Module } from '@nestjs/common';
import { DeliveriesController } from './deliveries/deliveries.controller';
import { DeliveriesService } from './deliveries/deliveries.service';
import { Gauges } from './deliveries/gauges';
import { Housekeeping } from './deliveries/housekeeping';
import { AttemptsRepository } from './dispatch/attempts.repository';
import { LeasesRepository } from './dispatch/leases.repository';
import { RecoveryRepository } from './dispatch/recovery.repository';
import { Scheduler } from './dispatch/scheduler';
import { Eraser } from './erasure/eraser';
import { ErasuresRepository } from './erasure/erasures.repository';
import { Wiper } from './erasure/wiper';
import { Distributor } from './intake/distributor';
import { Intake } from './intake/intake';
import { IntakeRepository } from './intake/intake.repository';
import { OutboxReader } from './intake/outbox-reader';
import { OutboxWatch } from './intake/outbox-watch';
import { PositionRepository } from './intake/position.repository';
import { LanesRepository } from './lanes/lanes.repository';
import { HttpClient } from './outbound/http-client';
import { OAuthTokens } from './outbound/oauth-tokens';
import { Sender } from './outbound/sender';
import { STORAGE } from './storage';
import { WebhookSecrets } from './webhooks/webhook-secrets';
import { WebhooksController } from './webhooks/webhooks.controller';
import { WebhooksService } from './webhooks/webhooks.service';

@Module({
  imports: [BusModule, DatabaseModule.for(STORAGE), SupervisorModule],
  controllers: [DeliveriesController, WebhooksController],
  providers: [
    AttemptsRepository,
    DeliveriesService,
    Distributor,
    Eraser,
    ErasuresRepository,
    Gauges,
    Housekeeping,
    HttpClient,
    Intake,
    IntakeRepository,
    LanesRepository,
    LeasesRepository,
    OAuthTokens,
    OutboxReader,
    OutboxWatch,
    PositionRepository,
    RecoveryRepository,
    Scheduler,
    Sender,
    WebhookSecrets,
    WebhooksService,
    Wiper,
  ],
})
export class DispatcherModule {}
