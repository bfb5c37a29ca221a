import { Handles } from '@assent/bus';
import type { OffsetPage, RequestContext, RequestOf, RevealedSecret, Secret } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { SecretsService } from './secrets.service';

@Controller()
export class SecretsController {
  constructor(private readonly secrets: SecretsService) {}

  @Handles('assent.secrets.create')
  create(
    @Payload() { organizationId, input }: RequestOf<'assent.secrets.create'>,
    @Ctx() context: RequestContext,
  ): Promise<Secret> {
    return this.secrets.create(organizationId, input, context);
  }

  @Handles('assent.secrets.create-limited')
  createLimited(
    @Payload() request: RequestOf<'assent.secrets.create-limited'>,
    @Ctx() context: RequestContext,
  ): Promise<Secret> {
    return this.create(request, context);
  }

  @Handles('assent.secrets.list')
  list(@Payload() { organizationId, filter, order }: RequestOf<'assent.secrets.list'>): Promise<OffsetPage<Secret>> {
    return this.secrets.list(organizationId, filter, order);
  }

  @Handles('assent.secrets.get')
  get(@Payload() { organizationId, id }: RequestOf<'assent.secrets.get'>): Promise<Secret> {
    return this.secrets.get(organizationId, id);
  }

  @Handles('assent.secrets.update')
  update(
    @Payload() { organizationId, id, patch }: RequestOf<'assent.secrets.update'>,
    @Ctx() context: RequestContext,
  ): Promise<Secret> {
    return this.secrets.update(organizationId, id, patch, context);
  }

  @Handles('assent.secrets.delete')
  delete(
    @Payload() { organizationId, id }: RequestOf<'assent.secrets.delete'>,
    @Ctx() context: RequestContext,
  ): Promise<Secret> {
    return this.secrets.delete(organizationId, id, context);
  }

  @Handles('assent.secrets.reveal')
  reveal(@Payload() request: RequestOf<'assent.secrets.reveal'>): Promise<RevealedSecret | null> {
    return this.secrets.reveal(request);
  }
}
