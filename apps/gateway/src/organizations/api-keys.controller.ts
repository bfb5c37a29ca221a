import { ApiKey, ApiKeyInput, type OffsetPage, OffsetQuery } from '@assent/contracts';
import { Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';

@Controller('v1/keys')
@Access('organization', 'management')
@ApiTags('API keys')
export class ApiKeysController {
  @Post()
  @Operation('Create an API key', ApiKey, 'Its secret is shown only now.')
  create(@Auth() caller: Caller, @JsonBody(ApiKeyInput, { optional: true }) input: ApiKeyInput): Promise<ApiKey> {
    return caller.ask('assent.api-keys.create', { input });
  }

  @Get()
  @Operation('List API keys', offsetPageOf(ApiKey))
  list(@Auth() caller: Caller, @QueryOf(OffsetQuery) page: OffsetQuery): Promise<OffsetPage<ApiKey>> {
    return caller.ask('assent.api-keys.list', { page });
  }

  @Delete(':id')
  @Operation('Revoke an API key', ApiKey, 'Access tokens that it already got stay valid for up to an hour.')
  revoke(@Auth() caller: Caller, @PathId() id: string): Promise<ApiKey> {
    return caller.ask('assent.api-keys.revoke', { id });
  }
}
