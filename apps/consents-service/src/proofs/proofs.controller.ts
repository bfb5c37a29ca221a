import { Handles, Json } from '@assent/bus';
import type { RequestOf, StoredProof } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { ProofsRepository } from './proofs.repository';

@Controller()
export class ProofsController {
  constructor(private readonly proofs: ProofsRepository) {}

  @Handles('assent.proofs.write-chunk')
  writeChunk(@Payload() { organizationId, ...chunk }: RequestOf<'assent.proofs.write-chunk'>): Promise<void> {
    return this.proofs.writeChunk(organizationId, chunk);
  }

  @Handles('assent.proofs.finish')
  finish(@Payload() { organizationId, ...upload }: RequestOf<'assent.proofs.finish'>): Promise<StoredProof> {
    return this.proofs.finish(organizationId, upload);
  }

  @Handles('assent.proofs.discard')
  discard(@Payload() { organizationId, upload }: RequestOf<'assent.proofs.discard'>): Promise<void> {
    return this.proofs.discard(organizationId, upload);
  }

  @Handles('assent.proofs.get')
  get(@Payload() { organizationId, id }: RequestOf<'assent.proofs.get'>): Promise<StoredProof> {
    return this.proofs.get(organizationId, id);
  }

  /** Base64 needs no escaping. */
  @Handles('assent.proofs.read-chunk')
  async readChunk(
    @Payload() { organizationId, id, position }: RequestOf<'assent.proofs.read-chunk'>,
  ): Promise<Json<string>> {
    return new Json(`"${await this.proofs.readChunk(organizationId, id, position)}"`);
  }
}
