import { join } from 'node:path';
import { PACKAGE_ROOT } from '@assent/startup';
import { Controller, Get, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access } from '../auth/access';
import { StaticFile } from '../http/static-file';

/** For 30 days a browser runs its copy at once and asks afterwards, so pages keep their choices while Assent is down. */
const CACHING = 'public, max-age=3600, stale-while-revalidate=2592000, stale-if-error=2592000';
const CLIENT = new StaticFile(join(PACKAGE_ROOT, 'dist/libs/sync-client/sync-client.js'), CACHING);
const NOTICE = new StaticFile(join(PACKAGE_ROOT, 'dist/libs/notice/notice.js'), CACHING);

/** Any site may load it, also with `integrity` or under a policy that isolates the page. */
export const FOR_ANY_SITE = { 'access-control-allow-origin': '*', 'cross-origin-resource-policy': 'cross-origin' };

@Controller('v1')
@Access('anyone', 'unlimited')
@ApiExcludeController()
export class ScriptController {
  @Get('sync-client.js')
  script(@Res() reply: FastifyReply): Promise<void> {
    return CLIENT.send(reply.headers(FOR_ANY_SITE));
  }

  /** The same for every organization and place. It reads `key` from its own address. */
  @Get('notice.js')
  notice(@Res() reply: FastifyReply): Promise<void> {
    return NOTICE.send(reply.headers(FOR_ANY_SITE));
  }
}
