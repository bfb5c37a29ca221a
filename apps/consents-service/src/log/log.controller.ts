import { Handles } from '@assent/bus';
import type { Checkpoint, ConsistencyProof, LogKey, RequestOf } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { LogService } from './log.service';

@Controller()
export class LogController {
  constructor(private readonly logs: LogService) {}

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
