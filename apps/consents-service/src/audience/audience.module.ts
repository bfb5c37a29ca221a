import { Module } from '@nestjs/common';
import { StatisticsModule } from '../statistics/statistics.module';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { AudienceController } from './audience.controller';
import { AudienceRepository } from './audience.repository';
import { AudienceService } from './audience.service';

@Module({
  imports: [StatisticsModule, SuppressionsModule],
  controllers: [AudienceController],
  providers: [AudienceRepository, AudienceService],
  exports: [AudienceRepository],
})
export class AudienceModule {}
