import { SCOPES, scopesOf } from '@assent/contracts';
import { Controller, Get, Post, Res } from '@nestjs/common';
import { ApiExcludeEndpoint, ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Access, NeedsOneOf } from '../auth/access';
import { Auth, type Caller } from '../auth/caller';
import { MemberSessions } from '../auth/member-sessions';
import { Revocations } from '../auth/revocations';
import { SignInSettings } from '../auth/sign-in-settings';
import { QueryOf } from '../http/query';
import { Operation } from '../openapi/operation';
import { ERROR } from '../openapi/refusals';
import { Provider } from './provider';
import { Me, SignInMethods, SignInQuery } from './shapes';
import { SignInFlow } from './sign-in';

@Controller('v1')
@ApiTags('Sessions')
export class SignInController {
  constructor(
    private readonly flow: SignInFlow,
    private readonly provider: Provider,
    private readonly settings: SignInSettings,
    private readonly sessions: MemberSessions,
    private readonly revocations: Revocations,
  ) {}

  @Get('sign-in')
  @Access('anyone', 'login')
  @ApiOperation({ summary: "Begin a member's sign-in", description: 'For a browser. It ends in the console.' })
  @ApiResponse({ status: 303, description: 'To the provider.' })
  @ApiResponse({ status: 404, description: 'No provider is set up.', schema: ERROR })
  @ApiResponse({ status: 'default', description: 'Refused or failed.', schema: ERROR })
  async beginSignIn(@QueryOf(SignInQuery) query: SignInQuery, @Res() reply: FastifyReply): Promise<void> {
    this.provider.assertSetUp();
    void reply.redirect(await this.flow.begin(query, reply), 303);
  }

  @Get('sign-in/callback')
  @Access('anyone', 'login')
  @ApiExcludeEndpoint()
  async finishSignIn(@Res() reply: FastifyReply): Promise<void> {
    this.provider.assertSetUp();
    void reply.redirect(await this.flow.finish(reply), 303);
  }

  @Get('sign-in/methods')
  @Access('anyone', 'unlimited')
  @Operation('See whether members can sign in', SignInMethods)
  getSignInMethods(): SignInMethods {
    return { provider: this.settings.provider !== undefined };
  }

  @Get('me')
  @Access('organization', 'unlimited')
  @NeedsOneOf(...SCOPES)
  @Operation('See who is calling', Me)
  async getMe(@Auth() caller: Caller): Promise<Me> {
    const { organizationId: organization_id, session } = caller;
    if (!session) return { type: 'key', id: caller.origin?.keyId ?? null, organization_id, scopes: [...caller.scopes] };
    const { id, email, name, role } = session.member;
    return {
      ...{ type: 'member', id, organization_id, email, name, role },
      scopes: scopesOf(role),
      expires_at: new Date(session.expiresAtMs).toISOString(),
      organizations: await caller.ask('assent.members.organizations', { id }),
    };
  }

  @Post('sign-out')
  @Access('organization', 'unlimited')
  @NeedsOneOf(...SCOPES)
  @Operation('End this session or access token', undefined, 'It stops working on every replica within 5 seconds.')
  async signOut(@Auth() caller: Caller, @Res({ passthrough: true }) reply: FastifyReply): Promise<void> {
    const { session, origin } = caller;
    if (origin) {
      await caller.ask('assent.api-keys.end-token', origin);
      this.revocations.forget(caller.organizationId);
    } else if (session) {
      await caller.ask('assent.members.sign-out', { sessionId: session.id });
      this.sessions.forget();
      this.sessions.cookie.clear(reply);
    }
  }
}
