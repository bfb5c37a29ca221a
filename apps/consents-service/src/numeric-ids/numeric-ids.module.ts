import { Module } from '@nestjs/common';
import { NumericIdsController } from './numeric-ids.controller';
import { NumericIdsService } from './numeric-ids.service';

@Module({ controllers: [NumericIdsController], providers: [NumericIdsService], exports: [NumericIdsService] })
export class NumericIdsModule {}
