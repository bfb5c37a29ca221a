import { Module } from '@nestjs/common';
import { WritesModule } from '../writes/writes.module';
import { EvidenceController } from './evidence.controller';
import { HistoryService } from '../history/history.service';
import { LogsService } from './logs.service';
import { OlderHistory } from '../history/older-history';
import { ReceiptsService } from '../receipts/receipts.service';
import { Sequencer } from './sequencer';

@Module({
  imports: [WritesModule],
  controllers: [EvidenceController],
  providers: [HistoryService, LogsService, OlderHistory, ReceiptsService, Sequencer],
})
export class EvidenceModule {}
