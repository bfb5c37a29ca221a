import { Module } from '@nestjs/common';
import { ApiKeysService } from './api-keys.service';
import { OrganizationsController } from './organizations.controller';
import { OrganizationsService } from './organizations.service';

@Module({ controllers: [OrganizationsController], providers: [OrganizationsService, ApiKeysService] })
export class OrganizationsModule {}
