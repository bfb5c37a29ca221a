import { Bus, Handles, warn } from '@assent/bus';
import type { CatalogueItem, ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { CatalogueService } from './catalogue.service';
import { IdsInUseService } from './ids-in-use.service';

@Controller()
export class CatalogueController {
  constructor(
    private readonly catalogue: CatalogueService,
    private readonly idsInUse: IdsInUseService,
    private readonly bus: Bus,
  ) {}

  @Handles('assent.catalogue.create')
  create(
    @Payload() request: RequestOf<'assent.catalogue.create'>,
    @Ctx() context: RequestContext,
  ): Promise<CatalogueItem> {
    return this.announced(this.catalogue.create(request, context));
  }

  @Handles('assent.catalogue.list')
  list(@Payload() request: RequestOf<'assent.catalogue.list'>): Promise<ReplyOf<'assent.catalogue.list'>> {
    return this.catalogue.list(request);
  }

  @Handles('assent.catalogue.get')
  get(@Payload() request: RequestOf<'assent.catalogue.get'>): Promise<CatalogueItem> {
    return this.catalogue.get(request);
  }

  @Handles('assent.catalogue.update')
  update(
    @Payload() request: RequestOf<'assent.catalogue.update'>,
    @Ctx() context: RequestContext,
  ): Promise<CatalogueItem> {
    return this.announced(this.catalogue.update(request, context));
  }

  @Handles('assent.catalogue.delete')
  delete(
    @Payload() request: RequestOf<'assent.catalogue.delete'>,
    @Ctx() context: RequestContext,
  ): Promise<CatalogueItem> {
    return this.announced(this.catalogue.delete(request, context));
  }

  @Handles('assent.catalogue.versions')
  versions(@Payload() request: RequestOf<'assent.catalogue.versions'>): Promise<ReplyOf<'assent.catalogue.versions'>> {
    return this.catalogue.versions(request);
  }

  @Handles('assent.catalogue.ids-in-use')
  listIdsInUse(
    @Payload() request: RequestOf<'assent.catalogue.ids-in-use'>,
  ): Promise<ReplyOf<'assent.catalogue.ids-in-use'>> {
    return this.idsInUse.list(request);
  }

  @Handles('assent.catalogue.check')
  async check(@Payload() request: RequestOf<'assent.catalogue.check'>, @Ctx() context: RequestContext): Promise<void> {
    warn(context, ...(await this.catalogue.check(request)));
  }

  /** Other services cache whether there is a catalogue, and the names of its purposes. */
  private async announced(change: Promise<CatalogueItem>): Promise<CatalogueItem> {
    const item = await change;
    this.bus.announce('assent.notices.organization-changed', { organizationId: item.organization_id });
    return item;
  }
}
