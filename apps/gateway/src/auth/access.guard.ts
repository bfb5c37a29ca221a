import { Bus } from '@assent/bus';
import { SCOPES, missingScopes } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ACCESS_RULE, type AccessRule, NEEDED_SCOPES, type ScopeRule } from './access';
import { type Bearer, BearerTokens } from './bearer-tokens';
import { Caller, attachCaller, contextOf, notForRole } from './caller';
import { MemberSessions } from './member-sessions';
import { COUNTED_LATER } from './open-routes.guard';
import { PendingRequests } from './pending-requests';
import { RateLimits, clientKey } from './rate-limits';
import { Revocations } from './revocations';

interface Rules {
  access?: AccessRule;
  needs?: ScopeRule;
  isCountedLater?: boolean;
}

function assertMayCall(caller: Caller, { access, needs }: Rules): void {
  if (caller.endUser && access?.who === 'organization') {
    throw new AssentError('Forbidden', "A consent token can only read its user's consents and create their events.");
  }
  if (caller.session && caller.scopes.length === 0) throw notForRole(caller.session.member.role);
  // A route that forgot its scope is closed to every key that lacks any.
  const { scopes, joint } = needs ?? { scopes: caller.endUser ? ['read', 'write'] : SCOPES, joint: 'and' };
  if (joint === 'and') caller.require(scopes);
  else if (!scopes.some((scope) => caller.may(scope))) throw missingScopes(scopes, undefined, joint);
}

/** Enforces each route's `@Access` and `@Needs`. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly rules = new Map<object, Rules>();

  constructor(
    private readonly reflector: Reflector,
    private readonly tokens: BearerTokens,
    private readonly sessions: MemberSessions,
    private readonly revocations: Revocations,
    private readonly limits: RateLimits,
    private readonly pending: PendingRequests,
    private readonly bus: Bus,
  ) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const rules = this.rulesOf(execution);
    const { access } = rules;
    if (!access) return false;

    const http = execution.switchToHttp();
    const [request, reply] = [http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>()];
    let bearer: Bearer | undefined;
    if (access.who !== 'anyone') {
      const ofMember = this.sessions.bearerOf(request);
      bearer = ofMember ? await ofMember : this.tokens.read(request.headers.authorization);
    }
    if (bearer) this.pending.admitFor(bearer.organizationId, request, reply);
    else if (!rules.isCountedLater) this.pending.admit([[`route ${request.routeOptions.url}`, 1]], request, reply);
    if (bearer) {
      const caller = this.callerFor(request, bearer);
      const checking = bearer.origin && this.revocations.assertLive(bearer.organizationId, bearer.origin);
      if (checking) await checking;
      assertMayCall(caller, rules);
      caller.assertOrganization((request.query as JsonRecord).organization_id);
    }
    // Last, so that a revoked key cannot use up its organization's requests.
    if (access.limit !== 'unlimited') {
      await this.limits.consume(access.limit, bearer?.organizationId ?? clientKey(request.ip), reply);
    }
    return true;
  }

  private rulesOf(execution: ExecutionContext): Rules {
    const handler = execution.getHandler();
    let rules = this.rules.get(handler);
    if (!rules) {
      const targets = [handler, execution.getClass()];
      const access = this.reflector.getAllAndOverride<AccessRule | undefined>(ACCESS_RULE, targets);
      const needs = this.reflector.getAllAndOverride<ScopeRule | undefined>(NEEDED_SCOPES, targets);
      const isCountedLater = this.reflector.getAllAndOverride<boolean | undefined>(COUNTED_LATER, targets);
      this.rules.set(handler, (rules = { access, needs, isCountedLater }));
    }
    return rules;
  }

  private callerFor(request: FastifyRequest, bearer: Bearer): Caller {
    const context = contextOf(request);
    const { endUser, session, origin, scopes } = bearer;
    const type = session ? 'member' : endUser ? 'token' : 'key';
    context.principal = { type, keyId: session?.member.id ?? origin?.keyId, scopes };
    const caller = new Caller(this.bus, context, bearer);
    attachCaller(request, caller);
    return caller;
  }
}
