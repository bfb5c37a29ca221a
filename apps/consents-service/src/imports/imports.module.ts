import { Module } from '@nestjs/common';
import { AudienceModule } from '../audience/audience.module';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { WritesModule } from '../writes/writes.module';
import { ImportRunner } from './import-runner';
import { ImportViews } from './import-views';
import { ImportsController } from './imports.controller';
import { ImportsService } from './imports.service';
import { ListImport } from './lists/list-import';
import { Undo } from './undo';

@Module({
  imports: [AudienceModule, SuppressionsModule, WritesModule],
  controllers: [ImportsController],
  providers: [ImportRunner, ImportViews, ImportsService, ListImport, Undo],
})
export class ImportsModule {}
