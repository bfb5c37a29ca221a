import { BusModule } from '@assent/bus';
import { DatabaseModule } from '@assent/database';
import { SupervisorModule } from '@assent/loops';
import { Module } from '@nestjs/common';
import { ConnectorsModule } from './connectors/connectors.module';
import { STORAGE } from './database/schema';
import { DeliveriesModule } from './deliveries/deliveries.module';
import { DispatchModule } from './dispatch/dispatch.module';
import { ErasureModule } from './erasure/erasure.module';
import { IntakeModule } from './intake/intake.module';
import { MailModule } from './mail/mail.module';
import { WebhooksModule } from './webhooks/webhooks.module';

@Module({
  imports: [
    BusModule,
    DatabaseModule.for(STORAGE),
    SupervisorModule,
    WebhooksModule,
    IntakeModule,
    DispatchModule,
    DeliveriesModule,
    ErasureModule,
    MailModule,
    ConnectorsModule,
  ],
})
export class DispatcherModule {}
