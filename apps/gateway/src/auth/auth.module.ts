import { Module } from '@nestjs/common';
import { BearerTokens } from './bearer-tokens';
import { ConsentTokensController } from './consent-tokens.controller';
import { MemberSessions } from './member-sessions';
import { PendingRequests } from './pending-requests';
import { RateLimits } from './rate-limits';
import { Revocations } from './revocations';
import { SessionsController } from './sessions.controller';
import { SignInSettings } from './sign-in-settings';

@Module({
  controllers: [SessionsController, ConsentTokensController],
  providers: [BearerTokens, MemberSessions, PendingRequests, RateLimits, Revocations, SignInSettings],
  exports: [BearerTokens, MemberSessions, PendingRequests, RateLimits, Revocations, SignInSettings],
})
export class AuthModule {}
