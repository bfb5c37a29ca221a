import { Module } from '@nestjs/common';
import { DocsController } from './docs.controller';
import { OpenApi } from './openapi';

@Module({ controllers: [DocsController], providers: [OpenApi] })
export class OpenApiModule {}
