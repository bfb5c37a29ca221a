import { Module } from '@nestjs/common';
import { WritesModule } from '../writes/writes.module';
import { Counter } from './counter';
import { CountingLoop } from './counting-loop';
import { StatisticsController } from './statistics.controller';
import { StatisticsService } from './statistics.service';

@Module({
  imports: [WritesModule],
  controllers: [StatisticsController],
  providers: [Counter, CountingLoop, StatisticsService],
  exports: [Counter],
})
export class StatisticsModule {}
