import { Module } from '@nestjs/common';
import { ConsentStringsController } from './consent-strings.controller';
import { NumericIdsController } from './numeric-ids.controller';

@Module({ controllers: [ConsentStringsController, NumericIdsController] })
export class ConsentStringsModule {}
