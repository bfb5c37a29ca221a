import { Bus } from '@assent/bus';
import { AssentError } from '@assent/errors';
import { Controller, Get, Post, type RawBodyRequest, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access } from '../auth/access';
import { CountedPerOrganization } from '../auth/open-routes.guard';
import { PathId } from '../http/query';
import { claimQuery, contextOf } from '../http/request-context';
import { Operation } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';

const PROOFS = ['authorization', 'x-mailchimp-signature', 'x-assent-token'];
const TEXT = { type: 'string' };
const STORED =
  'It answers once all is stored, and with 429 when it cannot be: Brevo tries again after no other status.';

type Request = RawBodyRequest<FastifyRequest>;

/** Where mail tools and mail servers call. The dispatcher verifies each call. */
@Controller('v1')
@Access('anyone', 'unlimited')
@CountedPerOrganization()
@ApiTags('Mail tools')
export class InboundController {
  constructor(private readonly bus: Bus) {}

  @Get('connectors/:id/inbound/:secret')
  @Operation("Answer Mailchimp's check of an inbound URL", TEXT)
  checkInboundUrl(@PathId() _id: string, @PathId('secret') _secret: string): string {
    return 'OK';
  }

  @Post('connectors/:id/inbound/:secret')
  @Refuses(401, 429)
  @Operation("Take a mail tool's webhook", TEXT, STORED)
  receiveFromTool(@PathId() id: string, @PathId('secret') secret: string, @Req() request: Request): Promise<string> {
    return this.pass('assent.connectors.receive', { id, secret }, request);
  }

  @Post('bounce-sources/:id/inbound/:secret')
  @Refuses(401, 429)
  @Operation("Take a mail server's notification", TEXT, STORED)
  receiveBounces(@PathId() id: string, @PathId('secret') secret: string, @Req() request: Request): Promise<string> {
    return this.pass('assent.bounce-sources.receive', { id, secret }, request);
  }

  private async pass(
    subject: 'assent.connectors.receive' | 'assent.bounce-sources.receive',
    url: { id: string; secret: string },
    request: Request,
  ): Promise<string> {
    claimQuery(request);
    const headers = Object.fromEntries(PROOFS.map((name) => [name, request.headers[name]?.toString()]));
    const call = { ...url, headers, body: request.rawBody?.toString('base64') ?? '' };
    await this.bus.request(subject, call, contextOf(request)).catch((error: unknown) => {
      if (error instanceof AssentError && error.code < 500) throw error;
      throw new AssentError('TooManyRequests', 'This could not be stored just now. Send it again.');
    });
    return 'OK';
  }
}
