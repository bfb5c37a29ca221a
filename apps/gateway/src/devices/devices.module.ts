import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { DevicesController } from './devices.controller';
import { ScriptController } from './script.controller';

@Module({ imports: [AuthModule], controllers: [DevicesController, ScriptController] })
export class DevicesModule {}
