import { Bus } from '@assent/bus';
import { Stats } from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { fieldsOf } from '@assent/validation';
import { Controller, Get, Post, Res } from '@nestjs/common';
import { ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller, RelaysJson } from '../auth/caller';
import { JsonBody } from '../http/body';
import { TakesLongBody } from '../http/long-body';
import { QueryOf, readQuery } from '../http/query';
import { Operation } from '../openapi/operation';
import { WARNING_DOCS } from '../openapi/warning-docs';
import { check } from './check';
import { Downloads } from './downloads';
import { AudienceQuery, CheckInput, CheckResults, StatsQuery, rangeOf } from './shapes';

const TEXT = { schema: { type: 'string' } };
const DOWNLOADS = { 'application/x-ndjson': TEXT, 'text/csv': TEXT };

/** A warning would not do: with `channel` or `suppression` misspelt, the list holds the very people who said no. */
function assertKnownParameters(request: FastifyRequest): void {
  const known = [...fieldsOf(AudienceQuery).keys()];
  const stray = [...readQuery(request).keys()].find((name) => !known.includes(name));
  if (stray !== undefined)
    throw invalidField(stray.slice(0, 64), `is not a parameter of this route (known: ${known.join(', ')})`);
}

@Controller('v1/consents')
@Access('organization', 'unlimited')
@Needs('read')
@ApiTags('Audience')
export class AudienceController {
  constructor(
    private readonly bus: Bus,
    private readonly downloads: Downloads,
  ) {}

  @Post('check')
  @TakesLongBody()
  @Operation('Check who may be sent something', CheckResults, 'It sees every choice that has been acknowledged.')
  async checkConsents(@Auth() caller: Caller, @JsonBody(CheckInput) input: CheckInput): Promise<CheckResults> {
    return { data: await check(caller, input, this.bus.maxPayload) };
  }

  @Get('audience')
  @ApiResponse({ status: 200, description: 'One row for each user.', headers: WARNING_DOCS, content: DOWNLOADS })
  @Operation(
    'Download everyone who may be sent something',
    {},
    'If the download breaks off, the connection is cut in the middle of a row.',
  )
  downloadAudience(
    @Auth() caller: Caller,
    @QueryOf(AudienceQuery, { takesOthers: true }) query: AudienceQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    assertKnownParameters(reply.request);
    return this.downloads.send(caller, query, reply);
  }

  @Get('stats')
  @Operation('Count choices by purpose, day and source', Stats)
  @RelaysJson()
  getConsentStats(@Auth() caller: Caller, @QueryOf(StatsQuery) query: StatsQuery): Promise<Buffer | undefined> {
    return caller.relay('assent.audience.stats', rangeOf(query));
  }
}
