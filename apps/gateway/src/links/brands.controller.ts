import { Brand, BrandInput, BrandPatch, ListedBrand, type OffsetPage, OffsetQuery } from '@assent/contracts';
import { Controller, Delete, Get, Patch, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Access, Needs, NeedsOneOf } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId, QueryOf } from '../http/query';
import { Tagged, TakesIfMatch } from '../http/tagged';
import { Operation, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';

@Controller('v1/brands')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Brands')
export class BrandsController {
  @Post()
  @Tagged()
  @Refuses(409)
  @Operation('Create a brand', Brand)
  create(@Auth() caller: Caller, @JsonBody(BrandInput) input: BrandInput): Promise<Brand> {
    return caller.ask('assent.brands.create', { input });
  }

  @Get()
  @NeedsOneOf('manage', 'read', 'write')
  @Operation('List brands', offsetPageOf(ListedBrand))
  list(@Auth() caller: Caller, @QueryOf(OffsetQuery) page: OffsetQuery): Promise<OffsetPage<ListedBrand>> {
    return caller.ask('assent.brands.list', { page });
  }

  @Get(':id')
  @Tagged()
  @Operation('Read a brand', Brand)
  get(@Auth() caller: Caller, @PathId() id: string): Promise<Brand> {
    return caller.ask('assent.brands.get', { id });
  }

  @Patch(':id')
  @TakesIfMatch()
  @Operation('Change a brand', Brand)
  update(@Auth() caller: Caller, @PathId() id: string, @JsonBody(BrandPatch) patch: BrandPatch): Promise<Brand> {
    return caller.ask('assent.brands.update', { id, patch });
  }

  @Delete(':id')
  @TakesIfMatch()
  @Refuses(409)
  @Operation('Delete a brand', Brand, 'Links that were made with it keep its look and its purposes.')
  delete(@Auth() caller: Caller, @PathId() id: string): Promise<Brand> {
    return caller.ask('assent.brands.delete', { id });
  }
}
