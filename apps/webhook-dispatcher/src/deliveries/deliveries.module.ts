import { Module } from '@nestjs/common';
import { DispatchModule } from '../dispatch/dispatch.module';
import { ErasureModule } from '../erasure/erasure.module';
import { IntakeModule } from '../intake/intake.module';
import { OutboundModule } from '../outbound/outbound.module';
import { WebhooksModule } from '../webhooks/webhooks.module';
import { DeliveriesController } from './deliveries.controller';
import { DeliveriesRepository } from './deliveries.repository';
import { DeliveriesService } from './deliveries.service';
import { Gauges } from './gauges';
import { Housekeeping } from './housekeeping';

@Module({
  imports: [DispatchModule, ErasureModule, IntakeModule, OutboundModule, WebhooksModule],
  controllers: [DeliveriesController],
  providers: [DeliveriesRepository, DeliveriesService, Gauges, Housekeeping],
})
export class DeliveriesModule {}
