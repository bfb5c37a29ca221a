import { Bus, Handles } from '@assent/bus';
import type { Member, OffsetPage, ReplyOf, RequestContext, RequestOf, SignIn } from '@assent/contracts';
import { Controller } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import { MembersService } from './members.service';
import { SessionsService } from './sessions.service';

@Controller()
export class MembersController {
  constructor(
    private readonly members: MembersService,
    private readonly sessions: SessionsService,
    private readonly bus: Bus,
  ) {}

  @Handles('assent.members.invite')
  invite(@Payload() request: RequestOf<'assent.members.invite'>, @Ctx() context: RequestContext): Promise<Member> {
    return this.members.invite(request, context);
  }

  @Handles('assent.members.list')
  list(@Payload() request: RequestOf<'assent.members.list'>): Promise<OffsetPage<Member>> {
    return this.members.list(request);
  }

  @Handles('assent.members.get')
  get(@Payload() request: RequestOf<'assent.members.get'>): Promise<Member> {
    return this.members.get(request);
  }

  @Handles('assent.members.update')
  update(@Payload() request: RequestOf<'assent.members.update'>, @Ctx() context: RequestContext): Promise<Member> {
    return this.announced(request, this.members.update(request, context));
  }

  @Handles('assent.members.remove')
  remove(@Payload() request: RequestOf<'assent.members.remove'>, @Ctx() context: RequestContext): Promise<Member> {
    return this.announced(request, this.members.remove(request, context));
  }

  @Handles('assent.members.sign-in')
  signIn(@Payload() request: SignIn): Promise<ReplyOf<'assent.members.sign-in'>> {
    return this.sessions.signIn(request);
  }

  @Handles('assent.members.of-session')
  memberOf(@Payload() request: RequestOf<'assent.members.of-session'>): Promise<Member | null> {
    return this.sessions.memberOf(request);
  }

  @Handles('assent.members.sign-out')
  signOut(@Payload() request: RequestOf<'assent.members.sign-out'>): Promise<void> {
    return this.announced(request, this.sessions.signOut(request.sessionId));
  }

  @Handles('assent.members.organizations')
  organizationsOf(
    @Payload() { id }: RequestOf<'assent.members.organizations'>,
  ): Promise<ReplyOf<'assent.members.organizations'>> {
    return this.sessions.organizationsOf(id);
  }

  /** Gateways cache who is behind a session. */
  private async announced<Reply>(
    { organizationId }: { organizationId: string },
    change: Promise<Reply>,
  ): Promise<Reply> {
    const reply = await change;
    this.bus.announce('assent.notices.organization-changed', { organizationId });
    return reply;
  }
}
