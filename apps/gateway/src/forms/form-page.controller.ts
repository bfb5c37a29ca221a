import { Controller, Get, Post, Req, Res, applyDecorators } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Access } from '../auth/access';
import { CountedPerOrganization } from '../auth/open-routes.guard';
import { PathId } from '../http/query';
import { claimQuery } from '../http/request-context';
import { LINK_HEADERS } from '../links/link-answer';
import { PublicForms } from './public-forms';

const content = { 'text/html': { schema: { type: 'string' } } };

function AnswersWithPage(
  operation: { summary: string; description?: string },
  statuses: Record<number, string>,
): MethodDecorator {
  const all = { ...statuses, 404: 'There is no such form.', 503: 'A part of Assent is down, or overloaded.' };
  const responses = Object.entries(all).map(([status, description]) =>
    ApiResponse({ status: Number(status), description, content }),
  );
  return applyDecorators(ApiOperation(operation), ...responses);
}

@Controller('v1/forms/:id/page')
@Access('anyone', 'unlimited')
@CountedPerOrganization()
@ApiTags('Forms')
export class FormPageController {
  constructor(private readonly forms: PublicForms) {}

  @Get()
  @AnswersWithPage({ summary: "Open a form's page" }, { 200: 'The form.' })
  openForm(@PathId() id: string, @Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.answer(id, request, reply);
  }

  @Post()
  @AnswersWithPage(
    { summary: 'Send a form', description: 'URL-encoded: `email`, and `purposes_id` for each box that is ticked.' },
    {
      200: 'The same page for every address.',
      400: 'The form again, with what is wrong.',
      429: 'The form again: it was sent too often.',
    },
  )
  submitForm(@PathId() id: string, @Req() request: FastifyRequest, @Res() reply: FastifyReply): Promise<void> {
    return this.answer(id, request, reply);
  }

  private async answer(id: string, request: FastifyRequest, reply: FastifyReply): Promise<void> {
    claimQuery(request);
    const { status, page, retryAfterSeconds } = await this.forms.answer(id, request);
    if (retryAfterSeconds) reply.header('retry-after', retryAfterSeconds);
    await reply
      .status(status)
      .headers({ ...LINK_HEADERS, ...page.headers })
      .send(page.html);
  }
}
