import { Module } from '@nestjs/common';
import { StatisticsModule } from '../statistics/statistics.module';
import { AudienceController } from './audience.controller';
import { AudienceRepository } from './audience.repository';
import { AudienceService } from './audience.service';

@Module({
  imports: [StatisticsModule],
  controllers: [AudienceController],
  providers: [AudienceRepository, AudienceService],
})
export class AudienceModule {}
