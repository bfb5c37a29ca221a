import { Module } from '@nestjs/common';
import { StatisticsModule } from '../statistics/statistics.module';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { WritesModule } from '../writes/writes.module';
import { BatchService } from './batch.service';
import { EventEditsService } from './event-edits.service';
import { EventsController } from './events.controller';
import { EventsService } from './events.service';

@Module({
  imports: [StatisticsModule, SuppressionsModule, WritesModule],
  controllers: [EventsController],
  providers: [BatchService, EventEditsService, EventsService],
})
export class EventsModule {}
