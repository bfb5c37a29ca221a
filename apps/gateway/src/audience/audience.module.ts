import { Module } from '@nestjs/common';
import { AudienceController } from './audience.controller';
import { Downloads } from './downloads';

@Module({ controllers: [AudienceController], providers: [Downloads] })
export class AudienceModule {}
