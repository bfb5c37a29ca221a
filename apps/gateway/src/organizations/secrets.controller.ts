import { type OffsetPage, Secret, SecretFilter, SecretInput, type SecretOrder, SecretPatch } from '@assent/contracts';
import { OneOf } from '@assent/validation';
import { Controller, Delete, Get, Patch, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';

const Direction = (): PropertyDecorator => OneOf(['1', '-1'], { optional: true, description: '-1 is descending.' });

class SecretListQuery extends SecretFilter {
  @Direction()
  '$sort[name]'?: string;

  @Direction()
  '$sort[id]'?: string;

  @Direction()
  '$sort[created_at]'?: string;

  @Direction()
  '$sort[updated_at]'?: string;
}

function orderOf(query: SecretListQuery): SecretOrder {
  const sorts = Object.entries(query).filter(([name]) => name.startsWith('$sort['));
  return Object.fromEntries(
    sorts.map(([name, value]) => [name.slice('$sort['.length, -1), value === '1' ? 'ASC' : 'DESC']),
  );
}

@Controller('v1/secrets')
@Access('organization', 'management')
@ApiTags('Secrets')
export class SecretsController {
  @Post()
  @Operation('Create a secret for digests', Secret, 'Its value is shown only now.')
  create(@Auth() caller: Caller, @JsonBody(SecretInput) input: SecretInput): Promise<Secret> {
    return caller.ask('assent.secrets.create', { input });
  }

  @Get()
  @Operation('List secrets', offsetPageOf(Secret))
  list(@Auth() caller: Caller, @QueryOf(SecretListQuery) query: SecretListQuery): Promise<OffsetPage<Secret>> {
    return caller.ask('assent.secrets.list', { filter: query, order: orderOf(query) });
  }

  @Get(':id')
  @Operation('Read a secret, without its value', Secret)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Secret> {
    return caller.ask('assent.secrets.get', { id });
  }

  @Patch(':id')
  @Operation("Change a secret's name or rules", Secret)
  update(@Auth() caller: Caller, @PathId() id: string, @JsonBody(SecretPatch) patch: SecretPatch): Promise<Secret> {
    return caller.ask('assent.secrets.update', { id, patch });
  }

  @Put(':id')
  @Operation(
    "Replace a secret's name and description",
    Secret,
    "Rules that are left out stay, since Didomi's clients know none.",
  )
  replace(@Auth() caller: Caller, @PathId() id: string, @JsonBody(SecretInput) input: SecretInput): Promise<Secret> {
    return caller.ask('assent.secrets.update', { id, patch: { description: null, ...input } });
  }

  @Delete(':id')
  @Operation('Delete a secret', Secret, 'Links and digests made with it stop working within 5 seconds.')
  delete(@Auth() caller: Caller, @PathId() id: string): Promise<Secret> {
    return caller.ask('assent.secrets.delete', { id });
  }
}
