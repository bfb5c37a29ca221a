import { Module } from '@nestjs/common';
import { WritesModule } from '../writes/writes.module';
import { HistoryController } from './history.controller';
import { HistoryService } from './history.service';
import { OlderHistory } from './older-history';

@Module({
  imports: [WritesModule],
  controllers: [HistoryController],
  providers: [HistoryService, OlderHistory],
  exports: [HistoryService],
})
export class HistoryModule {}
