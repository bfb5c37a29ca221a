import { type CatalogueItem, Preference, PreferenceInput, PreferencePatch } from '@assent/contracts';
import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import type { LongPage } from '../http/long-page';
import { PathId, QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { PreferenceListQuery, listItems } from './queries';

const kind = 'preference';

@Controller('v1/preferences')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Catalogue')
export class PreferencesController {
  @Post()
  @Refuses(409)
  @Operation('Create a preference', Preference)
  create(@Auth() caller: Caller, @JsonBody(PreferenceInput) input: PreferenceInput): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.create', { kind, input });
  }

  @Get()
  @Needs('read')
  @Operation('List preferences', offsetPageOf(Preference))
  list(
    @Auth() caller: Caller,
    @QueryOf(PreferenceListQuery) query: PreferenceListQuery,
  ): Promise<LongPage<CatalogueItem>> {
    return listItems(caller, kind, query);
  }

  @Get(':id')
  @Needs('read')
  @Operation('Read a preference', Preference)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.get', { kind, id });
  }

  @Patch(':id')
  @Refuses(409)
  @Operation('Change a preference', Preference)
  update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(PreferencePatch) patch: PreferencePatch,
  ): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.update', { kind, id, patch });
  }

  @Delete(':id')
  @Operation('Delete a preference', Preference)
  delete(@Auth() caller: Caller, @PathId() id: string): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.delete', { kind, id });
  }
}
