import {
  AudienceChange,
  type CatalogueItem,
  CataloguePurpose,
  PurposeInput,
  PurposePatch,
  PurposeVersion,
  type Translations,
  WORDING_FIELDS,
  mainLanguage,
} from '@assent/contracts';
import { invalidField } from '@assent/errors';
import { Controller, Delete, Get, Patch, Post, Put, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { type LongPage, longPage } from '../http/long-page';
import { PathId, QueryOf } from '../http/query';
import { Tagged, TakesIfMatch } from '../http/tagged';
import { Operation, offsetPageOf } from '../openapi/operation';
import { Refuses } from '../openapi/refusals';
import { foresee, withAudienceWarning } from './audience-change';
import { ItemQuery, PageQuery, PurposeListQuery, listItems } from './queries';

const kind = 'purpose';

function present(item: CatalogueItem, { $translations }: ItemQuery): CataloguePurpose {
  const purpose = item as CataloguePurpose;
  for (const field of $translations ? [] : WORDING_FIELDS) {
    const text = purpose[field] as Translations | undefined;
    if (text) purpose[field] = text[mainLanguage(text)] ?? '';
  }
  return purpose;
}

@Controller('v1/metadata/purposes')
@Access('organization', 'management')
@Needs('manage')
@ApiTags('Catalogue')
export class PurposesController {
  @Post()
  @Tagged()
  @Refuses(409)
  @Operation('Create a purpose', CataloguePurpose)
  async create(
    @Auth() caller: Caller,
    @JsonBody(PurposeInput) input: PurposeInput,
    @QueryOf(ItemQuery) query: ItemQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<CataloguePurpose> {
    const apply = (): Promise<CatalogueItem> => caller.ask('assent.catalogue.create', { kind, input });
    return present(await withAudienceWarning(caller, reply, { id: input.id, patch: input }, apply), query);
  }

  @Post('preview')
  @Refuses(409)
  @Operation(
    "Count what a change would do to a purpose's audience",
    AudienceChange,
    'The body is that of the change, with the `id`. If no purpose has that, it is that of its creation. Nothing is stored.',
  )
  previewPurpose(
    @Auth() caller: Caller,
    @JsonBody(PurposePatch) { id, ...patch }: PurposePatch,
  ): Promise<AudienceChange> {
    if (id === undefined) throw invalidField('id', 'is required');
    return foresee(caller, { id, patch });
  }

  @Get()
  @Needs('read')
  @Operation('List purposes', offsetPageOf(CataloguePurpose))
  list(@Auth() caller: Caller, @QueryOf(PurposeListQuery) query: PurposeListQuery): Promise<LongPage<CatalogueItem>> {
    return listItems(caller, kind, query, (item) => present(item, query));
  }

  @Get(':id')
  @Tagged()
  @Needs('read')
  @Operation('Read a purpose, by its ID or one of its namespaces', CataloguePurpose)
  async get(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(ItemQuery) query: ItemQuery,
  ): Promise<CataloguePurpose> {
    return present(await caller.ask('assent.catalogue.get', { kind, id }), query);
  }

  @Get(':id/versions')
  @Needs('read')
  @Operation(
    "List the versions of a purpose's wording, oldest first",
    offsetPageOf(PurposeVersion),
    'They outlast the purpose.',
  )
  listPurposeVersions(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(PageQuery) query: PageQuery,
  ): Promise<LongPage<PurposeVersion>> {
    return longPage(caller, query, (range) => caller.ask('assent.catalogue.versions', { id, ...range }));
  }

  @Patch(':id')
  @TakesIfMatch()
  @Refuses(409)
  @Operation(
    'Change a purpose',
    CataloguePurpose,
    'Languages that are left out stay. A change of text makes a new version.',
  )
  async update(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(PurposePatch) patch: PurposePatch,
    @QueryOf(ItemQuery) query: ItemQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<CataloguePurpose> {
    const apply = (): Promise<CatalogueItem> => caller.ask('assent.catalogue.update', { kind, id, patch });
    return present(await withAudienceWarning(caller, reply, { id, patch }, apply), query);
  }

  @Put(':id')
  @TakesIfMatch()
  @Refuses(409)
  @Operation(
    'Replace a purpose',
    CataloguePurpose,
    "`lifetime_days` and `preferences_id` stay if left out, since Didomi's clients know neither.",
  )
  async replace(
    @Auth() caller: Caller,
    @PathId() id: string,
    @JsonBody(PurposeInput) patch: PurposeInput,
    @QueryOf(ItemQuery) query: ItemQuery,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<CataloguePurpose> {
    const apply = (): Promise<CatalogueItem> =>
      caller.ask('assent.catalogue.update', { kind, id, patch, replaces: true });
    return present(await withAudienceWarning(caller, reply, { id, patch, replaces: true }, apply), query);
  }

  @Delete(':id')
  @TakesIfMatch()
  @Operation('Delete a purpose', CataloguePurpose, 'Its versions and all choices stay, and its IDs stay valid.')
  async delete(
    @Auth() caller: Caller,
    @PathId() id: string,
    @QueryOf(ItemQuery) query: ItemQuery,
  ): Promise<CataloguePurpose> {
    return present(await caller.ask('assent.catalogue.delete', { kind, id }), query);
  }
}
