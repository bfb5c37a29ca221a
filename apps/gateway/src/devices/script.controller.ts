import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/startup';
import { Controller, Get, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access } from '../auth/access';
import { StaticFile } from '../http/static-file';

const SCRIPT = new StaticFile(join(PACKAGE_ROOT, 'dist/libs/sync-client/sync-client.js'));

/** Any site may load it, also with `integrity` or under a policy that isolates the page. */
const HEADERS = { 'access-control-allow-origin': '*', 'cross-origin-resource-policy': 'cross-origin' };

@Controller('v1')
@Access('anyone', 'unlimited')
@ApiExcludeController()
export class ScriptController {
  @Get('sync-client.js')
  script(@Res() reply: FastifyReply): Promise<void> {
    return SCRIPT.send(reply.headers(HEADERS));
  }
}
