import { Module } from '@nestjs/common';
import { AudienceModule } from '../audience/audience.module';
import { StatisticsModule } from '../statistics/statistics.module';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { WritesModule } from '../writes/writes.module';
import { ImportRunner } from './import-runner';
import { ImportsController } from './imports.controller';
import { ImportsService } from './imports.service';
import { ListImport } from './lists/list-import';
import { Undo } from './undo';

@Module({
  imports: [AudienceModule, StatisticsModule, SuppressionsModule, WritesModule],
  controllers: [ImportsController],
  providers: [ImportRunner, ImportsService, ListImport, Undo],
})
export class ImportsModule {}
