import { ApiKey, ApiKeyInput, ApiKeyPatch, type OffsetPage, OffsetQuery, hasEveryScope } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { Revocations } from '../auth/revocations';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';

@Controller('v1/keys')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('API keys')
export class ApiKeysController {
  constructor(private readonly revocations: Revocations) {}

  @Post()
  @Operation('Create an API key', ApiKey, 'Its secret is shown only now.')
  create(@Auth() caller: Caller, @JsonBody(ApiKeyInput, { optional: true }) given: ApiKeyInput): Promise<ApiKey> {
    const input = { ...given, scopes: given.scopes ?? [...caller.scopes] };
    caller.require(input.scopes, 'A key cannot make one that may do more.');
    if (input.expires_at) return caller.ask('assent.api-keys.create-expiring', { input });
    return caller.ask(hasEveryScope(input.scopes) ? 'assent.api-keys.create' : 'assent.api-keys.create-limited', {
      input,
    });
  }

  @Get()
  @Operation('List API keys', offsetPageOf(ApiKey))
  list(@Auth() caller: Caller, @QueryOf(OffsetQuery) page: OffsetQuery): Promise<OffsetPage<ApiKey>> {
    return caller.ask('assent.api-keys.list', { page });
  }

  @Get(':id')
  @Operation('Read an API key, without its secret', ApiKey)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<ApiKey> {
    return caller.ask('assent.api-keys.get', { id });
  }

  @Patch(':id')
  @Operation('Rename an API key, or bring its expiry forward', ApiKey)
  async update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(ApiKeyPatch) patch: ApiKeyPatch,
  ): Promise<ApiKey> {
    const key = await caller.ask('assent.api-keys.update', { id, patch, held: caller.scopes });
    if (patch.expires_at && !key.expires_at)
      throw new AssentError('Unavailable', 'A replica that is too old for expires_at answered. Try again shortly.');
    return key;
  }

  @Delete(':id')
  @Operation('Revoke an API key', ApiKey, 'Its access tokens stop working within 5 seconds.')
  async revoke(@Auth() caller: Caller, @PathId() id: string): Promise<ApiKey> {
    const key = await caller.ask('assent.api-keys.revoke', { id, held: caller.scopes });
    this.revocations.forget(caller.organizationId);
    return key;
  }
}
