import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { ApiKeysController } from './api-keys.controller';
import { AuditController } from './audit.controller';
import { OrganizationsController } from './organizations.controller';
import { SecretsController } from './secrets.controller';

@Module({
  imports: [AuthModule],
  controllers: [SecretsController, ApiKeysController, OrganizationsController, AuditController],
})
export class OrganizationsModule {}
