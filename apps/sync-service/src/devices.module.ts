import { BusModule } from '@assent/bus';
import { Module } from '@nestjs/common';
import { EventsModule } from './events/events.module';
import { SyncModule } from './sync/sync.module';

@Module({ imports: [BusModule, EventsModule, SyncModule] })
export class DevicesModule {}
