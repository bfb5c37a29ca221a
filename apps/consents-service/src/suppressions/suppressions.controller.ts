import { Handles } from '@assent/bus';
import type { CursorPage, RequestContext, RequestOf, Suppression, SuppressionReason } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { SuppressionsService } from './suppressions.service';

@Controller()
export class SuppressionsController {
  constructor(private readonly suppressions: SuppressionsService) {}

  @Handles('assent.suppressions.create')
  create(
    @Payload() { organizationId, ...entry }: RequestOf<'assent.suppressions.create'>,
    @Ctx() context: RequestContext,
  ): Promise<Suppression> {
    return this.suppressions.create(organizationId, entry, context);
  }

  @Handles('assent.suppressions.list')
  list(@Payload() request: RequestOf<'assent.suppressions.list'>): Promise<CursorPage<Suppression>> {
    return this.suppressions.list(request);
  }

  @Handles('assent.suppressions.get')
  get(@Payload() { organizationId, id }: RequestOf<'assent.suppressions.get'>): Promise<Suppression> {
    return this.suppressions.get(organizationId, id);
  }

  @Handles('assent.suppressions.lift')
  lift(
    @Payload() { organizationId, id }: RequestOf<'assent.suppressions.lift'>,
    @Ctx() context: RequestContext,
  ): Promise<Suppression> {
    return this.suppressions.lift(organizationId, id, context);
  }

  @Handles('assent.suppressions.find')
  find(
    @Payload() { organizationId, addresses }: RequestOf<'assent.suppressions.find'>,
  ): Promise<SuppressionReason[][]> {
    return this.suppressions.find(organizationId, addresses);
  }

  @Handles('assent.suppressions.add')
  add(@Payload() { organizationId, entries }: RequestOf<'assent.suppressions.add'>): Promise<void> {
    return this.suppressions.add(organizationId, entries);
  }
}
