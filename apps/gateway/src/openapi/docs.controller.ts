import { join } from 'node:path';
import { notFound } from '@assent/errors';
import { Controller, Get, Param, Redirect, Res } from '@nestjs/common';
import { ApiExcludeController, type OpenAPIObject } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access } from '../auth/access';
import { StaticFile } from '../http/static-file';
import { OpenApi } from './openapi';

const PAGE = new StaticFile(join(__dirname, 'page/index.html'));
const ASSETS = new Map([
  ['start.js', new StaticFile(join(__dirname, 'page/start.js'))],
  ['swagger-ui.css', new StaticFile(require.resolve('swagger-ui-dist/swagger-ui.css'))],
  ['swagger-ui-bundle.js', new StaticFile(require.resolve('swagger-ui-dist/swagger-ui-bundle.js'))],
]);
const POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

@Controller()
@Access('anyone', 'unlimited')
@ApiExcludeController()
export class DocsController {
  constructor(private readonly openApi: OpenApi) {}

  @Get()
  @Redirect('/docs', 302)
  home(): void {}

  @Get('openapi.json')
  document(): OpenAPIObject {
    return this.openApi.document;
  }

  @Get('docs')
  page(@Res() reply: FastifyReply): Promise<void> {
    return PAGE.send(reply.header('content-security-policy', POLICY));
  }

  @Get('docs/:name')
  asset(@Param('name') name: string, @Res() reply: FastifyReply): Promise<void> {
    const file = ASSETS.get(name);
    if (!file) throw notFound('Page');
    return file.send(reply);
  }
}
