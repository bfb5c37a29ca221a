import { Module } from '@nestjs/common';
import { LinkTemplatesController } from './link-templates.controller';
import { LinkTemplatesRepository } from './link-templates.repository';
import { LinkTemplatesService } from './link-templates.service';

@Module({ controllers: [LinkTemplatesController], providers: [LinkTemplatesRepository, LinkTemplatesService] })
export class LinkTemplatesModule {}
