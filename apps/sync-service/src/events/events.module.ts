import { Module } from '@nestjs/common';
import { DeviceModule } from '../device/device.module';
import { DeviceEvents } from './device-events';
import { EventsController } from './events.controller';

@Module({ imports: [DeviceModule], controllers: [EventsController], providers: [DeviceEvents] })
export class EventsModule {}
