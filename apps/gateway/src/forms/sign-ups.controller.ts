import { type CursorPage, SignUp, SignUpQuery, SignUpStats, SignUpStatsQuery } from '@assent/contracts';
import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { QueryOf } from '../http/query';
import { Operation, cursorPageOf } from '../openapi/operation';

@Controller('v1/sign-ups')
@Access('organization', 'management')
@Needs('read')
@ApiTags('Forms')
export class SignUpsController {
  @Get()
  @Operation('List pending sign-ups, newest first', cursorPageOf(SignUp))
  list(@Auth() caller: Caller, @QueryOf(SignUpQuery) query: SignUpQuery): Promise<CursorPage<SignUp>> {
    return caller.ask('assent.sign-ups.list', { query });
  }

  @Get('stats')
  @Operation('Count how many sign-ups are confirmed', SignUpStats)
  stats(@Auth() caller: Caller, @QueryOf(SignUpStatsQuery) query: SignUpStatsQuery): Promise<SignUpStats> {
    return caller.ask('assent.sign-ups.stats', { query });
  }
}
