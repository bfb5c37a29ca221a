import { type CursorPage, DEFAULT_PAGE_SIZE, HistoryEntry, Look, OtherId, Receipt } from '@assent/contracts';
import { Flag, Text, WholeNumber } from '@assent/validation';
import { Controller, Get, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller, RelaysJson } from '../auth/caller';
import { userInPath } from '../consents/queries';
import { PathId, QueryOf } from '../http/query';
import { Operation, cursorPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { AccessFile, accessFileOf } from './access-file';

class PersonQuery {
  @Flag({ optional: true, description: 'The ID in the path is an organization user ID.' })
  $by_organization_user_id?: boolean;
}

class PersonPageQuery extends PersonQuery {
  @Text({ optional: true, maxLength: 4096, description: 'The `cursor` of the page before.' })
  $cursor?: string;

  @WholeNumber({ optional: true, min: 1, description: `The most entries to return. Default: ${DEFAULT_PAGE_SIZE}.` })
  $limit?: number;
}

class HistoryQuery extends PersonPageQuery {
  @Flag({ optional: true })
  $newest_first?: boolean;
}

@Controller('v1/consents/users')
@Access('organization', 'unlimited')
@Needs('read')
@ApiTags('Evidence')
export class HistoryController {
  @Get(':id/history')
  @Operation("List a user's history, in the order of receipt", cursorPageOf(HistoryEntry))
  async listUserHistory(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(HistoryQuery) query: HistoryQuery,
  ): Promise<CursorPage<HistoryEntry>> {
    return caller.ask('assent.history.list', {
      user: await userInPath(caller, id, query),
      page: { $cursor: query.$cursor, $limit: query.$limit },
      newestFirst: query.$newest_first,
    });
  }

  @Get(':id/ids')
  @Operation("List a user's device IDs and former IDs", cursorPageOf(OtherId))
  async listUserIds(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(PersonPageQuery) query: PersonPageQuery,
  ): Promise<CursorPage<OtherId>> {
    return caller.ask('assent.users.other-ids', { user: await userInPath(caller, id, query), page: query });
  }

  @Get(':id/looks')
  @Operation('List who looked at a user, newest first', cursorPageOf(Look))
  async listUserLooks(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(PersonPageQuery) query: PersonPageQuery,
  ): Promise<CursorPage<Look>> {
    return caller.ask('assent.looks.list', { user: await userInPath(caller, id, query), page: query });
  }

  @Get(':id/access-file')
  @Operation('Download all that is stored about a user', AccessFile, 'If it breaks off, the connection is cut.')
  async getUserAccessFile(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(PersonQuery) query: PersonQuery,
  ): Promise<StreamableFile> {
    return accessFileOf(caller, await userInPath(caller, id, query));
  }

  @Get(':id/receipt')
  @Operation("Issue a user's receipt", Receipt, '`assent verify` checks it offline.')
  @RelaysJson()
  @Refuses(409)
  async getUserReceipt(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(PersonQuery) query: PersonQuery,
  ): Promise<Buffer | undefined> {
    return caller.relay('assent.history.receipt', { user: await userInPath(caller, id, query) });
  }
}
