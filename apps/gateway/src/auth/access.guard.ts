import { Bus } from '@assent/bus';
import { AssentError } from '@assent/errors';
import type { JsonRecord } from '@assent/validation';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ACCESS_RULE, type AccessRule } from './access';
import { BearerTokens } from './bearer-tokens';
import { Caller, attachCaller, contextOf } from './caller';
import { PendingRequests } from './pending-requests';
import { RateLimits, clientKey } from './rate-limits';

/** Enforces each route's `@Access` rule. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly tokens: BearerTokens,
    private readonly limits: RateLimits,
    private readonly pending: PendingRequests,
    private readonly bus: Bus,
  ) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const rule = this.reflector.getAllAndOverride<AccessRule | undefined>(ACCESS_RULE, [
      execution.getHandler(),
      execution.getClass(),
    ]);
    if (!rule) return false;

    const http = execution.switchToHttp();
    const request = http.getRequest<FastifyRequest>();
    const caller = rule.who === 'anyone' ? undefined : this.authenticate(request, rule);
    this.pending.admit(caller?.organizationId ?? `route ${request.routeOptions.url}`, request, http.getResponse());
    if (rule.limit !== 'unlimited') {
      await this.limits.consume(
        rule.limit,
        caller?.organizationId ?? clientKey(request.ip),
        http.getResponse<FastifyReply>(),
      );
    }
    return true;
  }

  private authenticate(request: FastifyRequest, { who }: AccessRule): Caller {
    const { organizationId, endUser } = this.tokens.read(request.headers.authorization);
    if (endUser && who === 'organization') {
      throw new AssentError('Forbidden', "A consent token can only read its user's consents and create their events.");
    }
    const caller = new Caller(this.bus, contextOf(request), organizationId, endUser);
    caller.assertOrganization((request.query as JsonRecord).organization_id);
    attachCaller(request, caller);
    return caller;
  }
}
