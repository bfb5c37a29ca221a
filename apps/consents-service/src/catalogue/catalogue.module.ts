import { Module } from '@nestjs/common';
import { NumericIdsModule } from '../numeric-ids/numeric-ids.module';
import { CatalogueController } from './catalogue.controller';
import { CatalogueService } from './catalogue.service';
import { IdsInUse } from './ids-in-use';

@Module({ imports: [NumericIdsModule], controllers: [CatalogueController], providers: [CatalogueService, IdsInUse] })
export class CatalogueModule {}
