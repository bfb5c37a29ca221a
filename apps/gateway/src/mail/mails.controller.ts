import { type CursorPage, Mail, MailDetail, MailQuery, MailSetup, QueuedMail, TestMailInput } from '@assent/contracts';
import { Controller, Get, Post, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Access, Needs, NeedsOneOf } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, cursorPageOf } from '../openapi/operation';
import { Mailer } from './mailer';

@Controller('v1/mails')
@Access('organization', 'management')
@Needs('read')
@ApiTags('Mail')
export class MailsController {
  constructor(private readonly mailer: Mailer) {}

  @Get()
  @Operation('List the mails of the last 30 days, newest first', cursorPageOf(Mail))
  async list(@Auth() caller: Caller, @QueryOf(MailQuery) query: MailQuery): Promise<CursorPage<Mail>> {
    if (query.user_id === undefined) caller.requireTask('pages', 'Name one person with user_id.');
    else await caller.lookAt([{ id: query.user_id }]);
    return caller.ask('assent.mails.list', { query });
  }

  @Get('setup')
  @NeedsOneOf('read', 'manage')
  @Operation('Learn whether this installation sends mail', MailSetup)
  setup(@Req() request: FastifyRequest): Promise<MailSetup> {
    return this.mailer.setup(request);
  }

  @Post('test')
  @Needs('manage')
  @Operation('Send a test mail', QueuedMail, 'Its link leads nowhere.')
  test(
    @Auth() caller: Caller,
    @JsonBody(TestMailInput) input: TestMailInput,
    @Req() request: FastifyRequest,
  ): Promise<QueuedMail> {
    return this.mailer.test(caller, input, request);
  }

  @Get(':id')
  @Operation('Read a mail, with its attempts', MailDetail)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<MailDetail> {
    return caller.ask('assent.mails.get', { id });
  }
}
