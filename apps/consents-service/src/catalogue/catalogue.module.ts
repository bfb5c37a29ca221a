import { Module } from '@nestjs/common';
import { NumericIdsModule } from '../numeric-ids/numeric-ids.module';
import { CatalogueController } from './catalogue.controller';
import { CatalogueService } from './catalogue.service';
import { IdsInUseService } from './ids-in-use.service';
import { ItemEditor } from './item-editor';

@Module({
  imports: [NumericIdsModule],
  controllers: [CatalogueController],
  providers: [CatalogueService, IdsInUseService, ItemEditor],
  exports: [CatalogueService],
})
export class CatalogueModule {}
