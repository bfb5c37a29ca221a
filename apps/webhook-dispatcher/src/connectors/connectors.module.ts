import { Module } from '@nestjs/common';
import { OutboundModule } from '../outbound/outbound.module';
import { BounceSourcesController } from './bounce-sources/bounce-sources.controller';
import { BounceSourcesService } from './bounce-sources/bounce-sources.service';
import { Comparer } from './comparer';
import { ConnectorCourier } from './connector-courier';
import { ConnectorGauges } from './connector-gauges';
import { ConnectorScheduler } from './connector-scheduler';
import { ConnectorSecrets } from './connector-secrets';
import { ConnectorsController } from './connectors.controller';
import { ConnectorsRepository } from './connectors.repository';
import { ConnectorsService } from './connectors.service';
import { Inbound } from './inbound';
import { Reader } from './reader';
import { ToolAccessCheck } from './tool-access-check';
import { Tools } from './tools/tools';

@Module({
  imports: [OutboundModule],
  controllers: [BounceSourcesController, ConnectorsController],
  providers: [
    BounceSourcesService,
    Comparer,
    ConnectorCourier,
    ConnectorGauges,
    ConnectorScheduler,
    ConnectorSecrets,
    ConnectorsRepository,
    ConnectorsService,
    Inbound,
    Reader,
    ToolAccessCheck,
    Tools,
  ],
})
export class ConnectorsModule {}
