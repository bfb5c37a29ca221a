import { Module } from '@nestjs/common';
import { BearerTokens } from './bearer-tokens';
import { ConsentTokensController } from './consent-tokens.controller';
import { PendingRequests } from './pending-requests';
import { RateLimits } from './rate-limits';
import { Revocations } from './revocations';
import { SessionsController } from './sessions.controller';

@Module({
  controllers: [SessionsController, ConsentTokensController],
  providers: [BearerTokens, PendingRequests, RateLimits, Revocations],
  exports: [BearerTokens, PendingRequests, RateLimits, Revocations],
})
export class AuthModule {}
