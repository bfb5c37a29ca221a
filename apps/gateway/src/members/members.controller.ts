import { Member, MemberInput, MemberPatch, type OffsetPage, OffsetQuery } from '@assent/contracts';
import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';

@Controller('v1/members')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Members')
export class MembersController {
  @Post()
  @Refuses(409)
  @Operation('Invite a member', Member, 'A key needs every scope that the role holds.')
  create(@Auth() caller: Caller, @JsonBody(MemberInput) input: MemberInput): Promise<Member> {
    return caller.ask('assent.members.invite', { input });
  }

  @Get()
  @Operation('List members', offsetPageOf(Member))
  list(@Auth() caller: Caller, @QueryOf(OffsetQuery) page: OffsetQuery): Promise<OffsetPage<Member>> {
    return caller.ask('assent.members.list', { page });
  }

  @Get(':id')
  @Operation('Read a member', Member)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Member> {
    return caller.ask('assent.members.get', { id });
  }

  @Patch(':id')
  @Refuses(409)
  @Operation("Change a member's role", Member, 'It holds within 5 seconds.')
  update(@Auth() caller: Caller, @PathId() id: string, @JsonBody(MemberPatch) { role }: MemberPatch): Promise<Member> {
    return caller.ask('assent.members.update', { id, role });
  }

  @Delete(':id')
  @Operation('Remove a member', Member, 'Their access ends within 5 seconds, whatever the provider claims.')
  delete(@Auth() caller: Caller, @PathId() id: string): Promise<Member> {
    return caller.ask('assent.members.remove', { id });
  }
}
