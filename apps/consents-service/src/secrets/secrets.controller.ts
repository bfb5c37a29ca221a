import { Handles } from '@assent/bus';
import type { OffsetPage, RequestOf, Secret } from '@assent/contracts';
import type { DigestSecret } from '@assent/digest';
import { Controller } from '@nestjs/common';
import { SecretsService } from './secrets.service';

@Controller()
export class SecretsController {
  constructor(private readonly secrets: SecretsService) {}

  @Handles('assent.secrets.create')
  create({ organizationId, input }: RequestOf<'assent.secrets.create'>): Promise<Secret> {
    return this.secrets.create(organizationId, input);
  }

  @Handles('assent.secrets.list')
  list({ organizationId, filter, order }: RequestOf<'assent.secrets.list'>): Promise<OffsetPage<Secret>> {
    return this.secrets.list(organizationId, filter, order);
  }

  @Handles('assent.secrets.get')
  get({ organizationId, id }: RequestOf<'assent.secrets.get'>): Promise<Secret> {
    return this.secrets.get(organizationId, id);
  }

  @Handles('assent.secrets.update')
  update({ organizationId, id, patch }: RequestOf<'assent.secrets.update'>): Promise<Secret> {
    return this.secrets.update(organizationId, id, patch);
  }

  @Handles('assent.secrets.delete')
  delete({ organizationId, id }: RequestOf<'assent.secrets.delete'>): Promise<Secret> {
    return this.secrets.delete(organizationId, id);
  }

  @Handles('assent.secrets.reveal')
  reveal({ organizationId, id }: RequestOf<'assent.secrets.reveal'>): Promise<DigestSecret | null> {
    return this.secrets.reveal(organizationId, id);
  }
}
