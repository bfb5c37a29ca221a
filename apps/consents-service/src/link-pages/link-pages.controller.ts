import { Bus, Handles } from '@assent/bus';
import type {
  Branding,
  CatalogueNames,
  LinkPages,
  PreferenceSheet,
  ReplyOf,
  RequestContext,
  RequestOf,
} from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { LinkPagesService } from './link-pages.service';

@Controller()
export class LinkPagesController {
  constructor(
    private readonly pages: LinkPagesService,
    private readonly bus: Bus,
  ) {}

  @Handles('assent.link-pages.get')
  get(@Payload() { organizationId }: RequestOf<'assent.link-pages.get'>): Promise<Branding> {
    return this.pages.get(organizationId);
  }

  @Handles('assent.link-pages.update')
  async update(
    @Payload() { organizationId, patch }: RequestOf<'assent.link-pages.update'>,
    @Ctx() context: RequestContext,
  ): Promise<LinkPages> {
    const settings = await this.pages.update(organizationId, patch, context);
    this.bus.announce('assent.notices.organization-changed', { organizationId });
    return settings;
  }

  @Handles('assent.link-pages.try')
  tryOut(@Payload() request: RequestOf<'assent.link-pages.try'>): Promise<ReplyOf<'assent.link-pages.try'>> {
    return this.pages.tryOut(request);
  }

  @Handles('assent.link-pages.names')
  names(@Payload() request: RequestOf<'assent.link-pages.names'>): Promise<CatalogueNames> {
    return this.pages.names(request);
  }

  @Handles('assent.link-pages.sheet')
  sheet(@Payload() request: RequestOf<'assent.link-pages.sheet'>): Promise<PreferenceSheet | null> {
    return this.pages.sheet(request);
  }
}
