import { Module } from '@nestjs/common';
import { LogController } from './log.controller';
import { LogRepository } from './log.repository';
import { LogService } from './log.service';
import { Sequencer } from './sequencer';

@Module({ controllers: [LogController], providers: [LogRepository, LogService, Sequencer], exports: [LogService] })
export class LogModule {}
