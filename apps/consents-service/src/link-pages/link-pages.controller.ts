import { Bus, Handles } from '@assent/bus';
import type {
  Branding,
  CatalogueNames,
  ChoicesStanding,
  LinkPages,
  PreferenceSheet,
  ReplyOf,
  RequestContext,
  RequestOf,
  Withdrawn,
} from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { LinkPagesService } from './link-pages.service';
import { LinkResultsService } from './link-results.service';

@Controller()
export class LinkPagesController {
  constructor(
    private readonly pages: LinkPagesService,
    private readonly results: LinkResultsService,
    private readonly bus: Bus,
  ) {}

  @Handles('assent.link-pages.get')
  get(@Payload() { organizationId, brandId }: RequestOf<'assent.link-pages.get'>): Promise<Branding> {
    return this.pages.get(organizationId, brandId);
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

  @Handles('assent.link-pages.standing')
  standing(@Payload() request: RequestOf<'assent.link-pages.standing'>): Promise<ChoicesStanding> {
    return this.results.standing(request);
  }

  @Handles('assent.link-pages.withdrawn')
  withdrawn(@Payload() request: RequestOf<'assent.link-pages.withdrawn'>): Promise<Withdrawn> {
    return this.results.withdrawn(request);
  }
}
