import type { StoredProof } from '@assent/contracts';
import { ProofFile, ProofInput } from '@assent/event-schema';
import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Access, Needs } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { JsonBody } from '../http/body';
import { PathId } from '../http/query';
import { Operation } from '../openapi/operation';
import { ProofTransfers } from './proof-transfers';
import { RequestFiles } from './request-files';
import { TakesFiles } from './takes-files';

@Controller('v1/consents/proofs')
@Access('organization', 'unlimited')
@ApiTags('Proofs')
export class ProofsController {
  constructor(private readonly transfers: ProofTransfers) {}

  @Post()
  @Needs('write')
  @TakesFiles('file', 'proof')
  @Operation('Store a file', ProofFile, "It expires unless an event's `proofs_id` names it within a day.")
  async create(
    @JsonBody(ProofInput) { file, proof }: ProofInput,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const files = RequestFiles.of(request, this.transfers);
    const [stored] = await files.store([file === undefined ? ['proof', proof as string] : ['file', file]]);
    await this.transfers.send(files.transfer, stored as StoredProof, reply);
  }

  @Get(':id')
  @Needs('read')
  @Operation('Read a file', ProofFile)
  async get(@Auth() caller: Caller, @PathId() id: string, @Res() reply: FastifyReply): Promise<void> {
    const { organizationId } = caller;
    const proof = await caller.ask('assent.proofs.get', { id });
    if (caller.session) await caller.ask('assent.looks.record-proof', { id });
    const release = proof.chunks > 1 ? this.transfers.places.take(reply.request.raw, organizationId) : undefined;
    await this.transfers.send({ organizationId, requestId: reply.request.id }, proof, reply).finally(release);
  }
}
