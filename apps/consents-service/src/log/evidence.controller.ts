import { Handles, type Json } from '@assent/bus';
import type {
  Checkpoint,
  ConsistencyProof,
  CursorPage,
  HistoryEntry,
  LogKey,
  Receipt,
  RequestContext,
  RequestOf,
} from '@assent/contracts';
import type { User } from '@assent/event-schema';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { HistoryService } from '../history/history.service';
import { LogsService } from './logs.service';
import { ReceiptsService } from '../receipts/receipts.service';

@Controller()
export class EvidenceController {
  constructor(
    private readonly history: HistoryService,
    private readonly receipts: ReceiptsService,
    private readonly logs: LogsService,
  ) {}

  @Handles('assent.history.list')
  list(
    @Payload() request: RequestOf<'assent.history.list'>,
    @Ctx() context: RequestContext,
  ): Promise<CursorPage<HistoryEntry>> {
    return this.history.list(request, context);
  }

  @Handles('assent.history.as-of')
  asOf(@Payload() request: RequestOf<'assent.history.as-of'>, @Ctx() context: RequestContext): Promise<Json<User>> {
    return this.history.asOf(request, context);
  }

  @Handles('assent.history.receipt')
  receipt(@Payload() request: RequestOf<'assent.history.receipt'>, @Ctx() context: RequestContext): Promise<Receipt> {
    return this.receipts.issue(request, context);
  }

  @Handles('assent.log.checkpoint')
  async checkpoint(@Payload() { organizationId }: RequestOf<'assent.log.checkpoint'>): Promise<Checkpoint> {
    return { note: (await this.logs.get(organizationId)).row.checkpoint };
  }

  @Handles('assent.log.key')
  async key(@Payload() { organizationId }: RequestOf<'assent.log.key'>): Promise<LogKey> {
    const { verifier, row } = await this.logs.get(organizationId);
    return { verifier_key: verifier.toString(), former_verifier_keys: row.verifier_keys.slice(0, -1) };
  }

  @Handles('assent.log.consistency')
  consistency(@Payload() request: RequestOf<'assent.log.consistency'>): Promise<ConsistencyProof> {
    return this.logs.consistency(request);
  }
}
