import { Bus, Handles } from '@assent/bus';
import type { ApiKey, OffsetPage, ReplyOf, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { ApiKeysService } from './api-keys.service';

@Controller()
export class ApiKeysController {
  constructor(
    private readonly keys: ApiKeysService,
    private readonly bus: Bus,
  ) {}

  @Handles('assent.api-keys.verify')
  verify(@Payload() login: RequestOf<'assent.api-keys.verify'>): Promise<ReplyOf<'assent.api-keys.verify'>> {
    return this.keys.verify(login);
  }

  @Handles('assent.api-keys.is-revoked')
  isRevoked(@Payload() request: RequestOf<'assent.api-keys.is-revoked'>): Promise<boolean> {
    return this.keys.isRevoked(request);
  }

  @Handles('assent.api-keys.create')
  create(
    @Payload() { organizationId, input }: RequestOf<'assent.api-keys.create'>,
    @Ctx() context: RequestContext,
  ): Promise<ApiKey> {
    return this.keys.create(organizationId, input, context);
  }

  @Handles('assent.api-keys.create-limited')
  createLimited(
    @Payload() request: RequestOf<'assent.api-keys.create-limited'>,
    @Ctx() context: RequestContext,
  ): Promise<ApiKey> {
    return this.create(request, context);
  }

  @Handles('assent.api-keys.create-expiring')
  createExpiring(
    @Payload() request: RequestOf<'assent.api-keys.create-expiring'>,
    @Ctx() context: RequestContext,
  ): Promise<ApiKey> {
    return this.create(request, context);
  }

  @Handles('assent.api-keys.end-token')
  async endToken(@Payload() request: RequestOf<'assent.api-keys.end-token'>): Promise<void> {
    await this.keys.endToken(request);
    this.bus.announce('assent.notices.organization-changed', { organizationId: request.organizationId });
  }

  @Handles('assent.api-keys.list')
  list(@Payload() { organizationId, page }: RequestOf<'assent.api-keys.list'>): Promise<OffsetPage<ApiKey>> {
    return this.keys.list(organizationId, page);
  }

  @Handles('assent.api-keys.get')
  get(@Payload() { organizationId, id }: RequestOf<'assent.api-keys.get'>): Promise<ApiKey> {
    return this.keys.get(organizationId, id);
  }

  @Handles('assent.api-keys.update')
  update(@Payload() request: RequestOf<'assent.api-keys.update'>, @Ctx() context: RequestContext): Promise<ApiKey> {
    return this.keys.update(request, context);
  }

  @Handles('assent.api-keys.revoke')
  async revoke(
    @Payload() request: RequestOf<'assent.api-keys.revoke'>,
    @Ctx() context: RequestContext,
  ): Promise<ApiKey> {
    const key = await this.keys.revoke(request, context);
    this.bus.announce('assent.notices.organization-changed', { organizationId: request.organizationId });
    return key;
  }
}
