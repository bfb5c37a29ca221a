import { Bus } from '@assent/bus';
import { Link, LinkInput, type LinkOutcome } from '@assent/contracts';
import { editsEvent } from '@assent/event-schema';
import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { claimQuery, contextOf } from '../http/request-context';
import { Operation } from '../openapi/operation';
import { GatewaySettings } from '../settings';
import { LINK_HEADERS, answerFor } from './link-answer';
import { FollowsLink } from './link-docs';
import { PageMaker } from './page-maker';
import { linkIn } from './presented-link';
import { visitorOf } from './visitor';

@Controller('v1/consents')
@ApiTags('Links')
export class LinksController {
  constructor(
    private readonly bus: Bus,
    private readonly settings: GatewaySettings,
    private readonly pages: PageMaker,
  ) {}

  @Post('links')
  @Access('organization', 'unlimited')
  @Needs('write')
  @Operation('Create a pre-authorized link', Link)
  create(@Auth() caller: Caller, @JsonBody(LinkInput) input: LinkInput, @Req() request: FastifyRequest): Promise<Link> {
    if (input.action === 'preferences') caller.require('read', "The page shows the user's choices.");
    if (input.action === 'event.update' && editsEvent(input.event ?? {}))
      caller.require('rewrite', 'This link edits an event.');
    const baseUrl = this.settings.baseUrlOf(request);
    return caller.ask('assent.links.create', { input, baseUrl });
  }

  @Get('execute')
  @FollowsLink('digest', 'GET')
  openDigestLink(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.follow(request, reply);
  }

  @Post('execute')
  @FollowsLink('digest', 'POST')
  submitDigestLink(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.follow(request, reply);
  }

  @Get('execute/:token')
  @FollowsLink('pre-authorized', 'GET')
  openTokenLink(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.follow(request, reply);
  }

  @Post('execute/:token')
  @FollowsLink('pre-authorized', 'POST')
  submitTokenLink(@Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.follow(request, reply);
  }

  private async follow(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    claimQuery(request);
    const visitor = visitorOf(request);
    const { intent, visit } = visitor;
    const outcome = await this.bus
      .request('assent.links.follow', { link: linkIn(request), intent, visit }, contextOf(request))
      .catch((): LinkOutcome => ({ state: 'failed', error: 'UNKNOWN', temporary: true }));

    const { status, headers, hasPage } = answerFor(outcome, visitor);
    const page = hasPage ? await this.pages.pageFor(outcome, visit.languages) : undefined;
    await reply
      .status(status)
      .headers({ ...LINK_HEADERS, ...headers, ...page?.headers })
      .send(page?.html ?? '');
  }
}
