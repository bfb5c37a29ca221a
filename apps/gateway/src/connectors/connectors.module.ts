import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { WebhookActs } from '../webhooks/webhook-acts';
import { BounceSourcesController } from './bounce-sources.controller';
import { ConnectorActs } from './connector-acts';
import { ConnectorsController } from './connectors.controller';
import { InboundController } from './inbound.controller';

@Module({
  imports: [AuthModule],
  controllers: [BounceSourcesController, ConnectorsController, InboundController],
  providers: [ConnectorActs, WebhookActs],
})
export class ConnectorsModule {}
