import { BusModule } from '@assent/bus';
import { Directory } from '@assent/directory';
import { Module } from '@nestjs/common';
import { Authenticator } from './device/authenticator';
import { DevicesController } from './devices.controller';
import { DeviceEvents } from './events/device-events';
import { ChoicesReader } from './sync/choices-reader';
import { Synchronizer } from './sync/synchronizer';

@Module({
  imports: [BusModule],
  controllers: [DevicesController],
  providers: [Authenticator, ChoicesReader, DeviceEvents, Directory, Synchronizer],
})
export class SyncModule {}
