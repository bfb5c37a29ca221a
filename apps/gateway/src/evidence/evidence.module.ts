import { Module } from '@nestjs/common';
import { HistoryController } from './history.controller';
import { LogController } from './log.controller';

@Module({ controllers: [HistoryController, LogController] })
export class EvidenceModule {}
