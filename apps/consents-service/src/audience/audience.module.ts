import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module';
import { SuppressionsModule } from '../suppressions/suppressions.module';
import { WritesModule } from '../writes/writes.module';
import { AudienceController } from './audience.controller';
import { AudienceRepository } from './audience.repository';
import { AudienceService } from './audience.service';
import { Foresight } from './foresight';

@Module({
  imports: [CatalogueModule, SuppressionsModule, WritesModule],
  controllers: [AudienceController],
  providers: [AudienceRepository, AudienceService, Foresight],
  exports: [AudienceRepository],
})
export class AudienceModule {}
