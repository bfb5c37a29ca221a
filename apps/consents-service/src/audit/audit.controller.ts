import { Handles } from '@assent/bus';
import type { AuditEntry, CursorPage, RequestContext, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { AuditService } from './audit.service';

@Controller()
export class AuditController {
  constructor(private readonly audit: AuditService) {}

  @Handles('assent.audit.record')
  record(@Payload() request: RequestOf<'assent.audit.record'>, @Ctx() context: RequestContext): Promise<void> {
    return this.audit.record(request, context);
  }

  @Handles('assent.audit.list')
  list(@Payload() { organizationId, query }: RequestOf<'assent.audit.list'>): Promise<CursorPage<AuditEntry>> {
    return this.audit.list(organizationId, query);
  }
}
