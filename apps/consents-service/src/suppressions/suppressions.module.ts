import { Module } from '@nestjs/common';
import { HashKeys } from './hash-keys';
import { SuppressionsController } from './suppressions.controller';
import { SuppressionsRepository } from './suppressions.repository';
import { SuppressionsService } from './suppressions.service';

@Module({
  controllers: [SuppressionsController],
  providers: [HashKeys, SuppressionsRepository, SuppressionsService],
  exports: [SuppressionsRepository, SuppressionsService],
})
export class SuppressionsModule {}
