import { type CatalogueItem, Partner, PartnerInput, PartnerPatch } from '@assent/contracts';
import { Controller, Delete, Get, Patch, Post, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import type { LongPage } from '../http/long-page';
import { PathId, QueryOf } from '../http/query';
import { Operation, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { PartnerListQuery, listItems } from './queries';

const kind = 'partner';

@Controller('v1/metadata/partners')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Catalogue')
export class PartnersController {
  @Post()
  @Refuses(409)
  @Operation('Create a partner', Partner)
  create(@Auth() caller: Caller, @JsonBody(PartnerInput) input: PartnerInput): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.create', { kind, input });
  }

  @Get()
  @Needs('read')
  @Operation('List partners', offsetPageOf(Partner))
  list(@Auth() caller: Caller, @QueryOf(PartnerListQuery) query: PartnerListQuery): Promise<LongPage<CatalogueItem>> {
    return listItems(caller, kind, query);
  }

  @Get(':id')
  @Needs('read')
  @Operation('Read a partner', Partner)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.get', { kind, id });
  }

  @Patch(':id')
  @Refuses(409)
  @Operation('Change a partner', Partner)
  update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(PartnerPatch) patch: PartnerPatch,
  ): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.update', { kind, id, patch });
  }

  @Put(':id')
  @Refuses(409)
  @Operation('Replace a partner', Partner)
  replace(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(PartnerInput) patch: PartnerInput,
  ): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.update', { kind, id, patch, replaces: true });
  }

  @Delete(':id')
  @Operation('Delete a partner', Partner)
  delete(@Auth() caller: Caller, @PathId() id: string): Promise<CatalogueItem> {
    return caller.ask('assent.catalogue.delete', { kind, id });
  }
}
