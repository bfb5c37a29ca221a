import { Module } from '@nestjs/common';
import { ProofExpiry } from './proof-expiry';
import { ProofsController } from './proofs.controller';
import { ProofsRepository } from './proofs.repository';

@Module({ controllers: [ProofsController], providers: [ProofExpiry, ProofsRepository] })
export class ProofsModule {}
