import { Module } from '@nestjs/common';
import { AudienceRepository } from './audience.repository';
import { WritesModule } from '../writes/writes.module';
import { AudienceController } from './audience.controller';
import { AudienceService } from './audience.service';
import { Counter } from '../statistics/counter';
import { CountingLoop } from '../statistics/counting-loop';
import { StatisticsService } from '../statistics/statistics.service';
import { WriteRate } from '../statistics/write-rate';

@Module({
  imports: [WritesModule],
  controllers: [AudienceController],
  providers: [AudienceRepository, AudienceService, Counter, CountingLoop, StatisticsService, WriteRate],
  exports: [Counter],
})
export class AudienceModule {}
