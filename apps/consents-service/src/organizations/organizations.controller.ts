import { Bus, Handles } from '@assent/bus';
import {
  type Credentials,
  type Organization,
  OrganizationInput,
  type RequestContext,
  type RequestOf,
} from '@assent/contracts';
import { parse } from '@assent/validation';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { DataSource } from 'typeorm';
import { OrganizationsService } from './organizations.service';

@Controller()
export class OrganizationsController {
  constructor(
    private readonly organizations: OrganizationsService,
    private readonly database: DataSource,
    private readonly bus: Bus,
  ) {}

  /** No route leads here, so no gateway has checked the input. */
  @Handles('assent.organizations.create')
  create(@Payload() input: RequestOf<'assent.organizations.create'>): Promise<Credentials> {
    return this.organizations.create(parse(OrganizationInput, input));
  }

  @Handles('assent.organizations.find')
  find(@Payload() by: RequestOf<'assent.organizations.find'>): Promise<Organization | null> {
    return this.organizations.find(by);
  }

  @Handles('assent.organizations.get')
  get(@Payload() { organizationId }: RequestOf<'assent.organizations.get'>): Promise<Organization> {
    return this.organizations.get(organizationId);
  }

  @Handles('assent.organizations.update')
  async update(
    @Payload() { organizationId, patch }: RequestOf<'assent.organizations.update'>,
    @Ctx() context: RequestContext,
  ): Promise<Organization> {
    const organization = await this.organizations.update(organizationId, patch, context);
    this.bus.announce('assent.notices.organization-changed', { organizationId });
    return organization;
  }

  @Handles('assent.storage.ping')
  async ping(): Promise<void> {
    await this.database.query('SELECT 1');
  }
}
