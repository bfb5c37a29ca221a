import { Module } from '@nestjs/common';
import { HistoryModule } from '../history/history.module';
import { LogModule } from '../log/log.module';
import { ReceiptsController } from './receipts.controller';
import { ReceiptsService } from './receipts.service';

@Module({ imports: [HistoryModule, LogModule], controllers: [ReceiptsController], providers: [ReceiptsService] })
export class ReceiptsModule {}
