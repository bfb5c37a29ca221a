import { Module } from '@nestjs/common';
import { IdsInUseController } from './ids-in-use.controller';
import { PartnersController } from './partners.controller';
import { PreferencesController } from './preferences.controller';
import { PurposesController } from './purposes.controller';

@Module({ controllers: [PurposesController, PartnersController, PreferencesController, IdsInUseController] })
export class CatalogueModule {}
