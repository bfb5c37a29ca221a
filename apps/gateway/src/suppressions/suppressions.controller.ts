import { type CursorPage, Suppression, SuppressionInput, SuppressionQuery } from '@assent/contracts';
import { Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, cursorPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';

const BY_ADDRESS = "In place of the entry's ID, the path may hold an address.";

@Controller('v1/suppressions')
@Access('organization', 'unlimited')
@Needs('read')
@ApiTags('Do-not-contact list')
export class SuppressionsController {
  @Post()
  @Needs('write')
  @Operation('Put an address on the do-not-contact list', Suppression, 'It changes no consent, and may be repeated.')
  create(
    @Auth() caller: Caller,
    @JsonBody(SuppressionInput) { address, reason }: SuppressionInput,
  ): Promise<Suppression> {
    return caller.ask('assent.suppressions.create', { address, reason });
  }

  @Get()
  @Operation('List the do-not-contact list, newest first', cursorPageOf(Suppression))
  list(@Auth() caller: Caller, @QueryOf(SuppressionQuery) query: SuppressionQuery): Promise<CursorPage<Suppression>> {
    return caller.ask('assent.suppressions.list', { query });
  }

  @Get(':id')
  @Operation('Read an entry', Suppression, `${BY_ADDRESS} That gives the newest entry that applies to it.`)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Suppression> {
    return caller.ask('assent.suppressions.get', { id });
  }

  @Delete(':id')
  @Needs('rewrite')
  @Refuses(409)
  @Operation('Lift an entry', Suppression, `${BY_ADDRESS} That lifts all its own entries, and not its domain's.`)
  lift(@Auth() caller: Caller, @PathId() id: string): Promise<Suppression> {
    return caller.ask('assent.suppressions.lift', { id });
  }
}
