import { Module } from '@nestjs/common';
import { AuthModule } from '../auth/auth.module';
import { ProofTransfers } from './proof-transfers';
import { ProofsController } from './proofs.controller';

@Module({
  imports: [AuthModule],
  controllers: [ProofsController],
  providers: [ProofTransfers],
  exports: [ProofTransfers],
})
export class ProofsModule {}
