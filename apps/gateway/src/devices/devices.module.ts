import { Module } from '@nestjs/common';
import { DevicesController } from './devices.controller';
import { ScriptController } from './script.controller';

@Module({controllers: [DevicesController, ScriptController]})
export class DevicesModule {}
