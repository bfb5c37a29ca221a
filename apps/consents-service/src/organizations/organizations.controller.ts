import { Bus, Handles } from '@assent/bus';
import {
  type ApiKey,
  type Credentials,
  type OffsetPage,
  type Organization,
  OrganizationInput,
  type RequestOf,
} from '@assent/contracts';
import { parse } from '@assent/validation';
import { Controller } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { ApiKeysService } from './api-keys.service';
import { OrganizationsService } from './organizations.service';

@Controller()
export class OrganizationsController {
  constructor(
    private readonly organizations: OrganizationsService,
    private readonly apiKeys: ApiKeysService,
    private readonly database: DataSource,
    private readonly bus: Bus,
  ) {}

  /** No route leads here, so no gateway has checked the input. */
  @Handles('assent.organizations.create')
  create(input: RequestOf<'assent.organizations.create'>): Promise<Credentials> {
    return this.organizations.create(parse(OrganizationInput, input));
  }

  @Handles('assent.organizations.find')
  find(by: RequestOf<'assent.organizations.find'>): Promise<Organization | null> {
    return this.organizations.find(by);
  }

  @Handles('assent.organizations.get')
  get({ organizationId }: RequestOf<'assent.organizations.get'>): Promise<Organization> {
    return this.organizations.get(organizationId);
  }

  @Handles('assent.organizations.update')
  async update({ organizationId, patch }: RequestOf<'assent.organizations.update'>): Promise<Organization> {
    const organization = await this.organizations.update(organizationId, patch);
    this.bus.announce('assent.notices.organization-changed', { organizationId });
    return organization;
  }

  @Handles('assent.api-keys.verify')
  async verifyKey({ key, secret }: RequestOf<'assent.api-keys.verify'>): Promise<{ organizationId: string }> {
    return { organizationId: await this.apiKeys.verify(key, secret) };
  }

  @Handles('assent.api-keys.create')
  createKey({ organizationId, input }: RequestOf<'assent.api-keys.create'>): Promise<ApiKey> {
    return this.apiKeys.create(organizationId, input.name);
  }

  @Handles('assent.api-keys.list')
  listKeys({ organizationId, page }: RequestOf<'assent.api-keys.list'>): Promise<OffsetPage<ApiKey>> {
    return this.apiKeys.list(organizationId, page);
  }

  @Handles('assent.api-keys.revoke')
  revokeKey({ organizationId, id }: RequestOf<'assent.api-keys.revoke'>): Promise<ApiKey> {
    return this.apiKeys.revoke(organizationId, id);
  }

  @Handles('assent.storage.ping')
  async ping(): Promise<void> {
    await this.database.query('SELECT 1');
  }
}
