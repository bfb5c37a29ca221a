import { Module } from '@nestjs/common';
import { DeviceModule } from '../device/device.module';
import { ChoicesReader } from './choices-reader';
import { SyncController } from './sync.controller';
import { Synchronizer } from './synchronizer';

@Module({ imports: [DeviceModule], controllers: [SyncController], providers: [ChoicesReader, Synchronizer] })
export class SyncModule {}
