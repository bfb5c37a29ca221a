import { randomUUID } from 'node:crypto';
import { type Bus, REQUEST_TIMEOUT_MS, warn } from '@assent/bus';
import {
  type Act,
  type LookKind,
  type Principal,
  type ReplyOf,
  type RequestContext,
  type RequestOf,
  type Role,
  type Scope,
  type Subject,
  type Task,
  type UserSelector,
  type WarningCode,
  assertScopes,
  hasTask,
} from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { foldUserId } from '@assent/event-schema';
import { type ExecutionContext, Header, createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { contextOf } from '../http/request-context';
import type { Bearer, ConsentClaims } from './bearer-tokens';

type OrganizationSubject = { [S in Subject]: RequestOf<S> extends { organizationId: string } ? S : never }[Subject];

export function notForRole(role: Role, reason?: string): AssentError {
  return new AssentError('Forbidden', `The role "${role}" may not do this.${reason ? ` ${reason}` : ''}`, { role });
}

/** Who is calling. Controllers reach the services through it, so no request can name another organization. */
export class Caller {
  readonly organizationId: string;
  readonly scopes: readonly Scope[];
  readonly endUser?: ConsentClaims;
  readonly origin?: Bearer['origin'];
  readonly session?: Bearer['session'];

  constructor(
    private readonly bus: Bus,
    private readonly context: RequestContext,
    bearer: Bearer,
  ) {
    this.organizationId = bearer.organizationId;
    this.scopes = bearer.scopes;
    this.endUser = bearer.endUser;
    this.origin = bearer.origin;
    this.session = bearer.session;
  }

  get principal(): Principal | undefined {
    return this.context.principal;
  }

  may(scope: Scope): boolean {
    return this.scopes.includes(scope);
  }

  /** For a need that depends on the request. `reason` is a sentence that follows the missing scope's name. */
  require(needed: Scope | readonly Scope[], reason?: string): void {
    assertScopes(this.scopes, typeof needed === 'string' ? [needed] : needed, reason);
  }

  /** A key is held to its scopes alone. */
  hasTask(task: Task): boolean {
    return !this.session || hasTask(this.session.member.role, task);
  }

  /** For a route that a member's role may use only in part. */
  requireTask(task: Task, reason: string): void {
    if (this.session && !this.hasTask(task)) throw notForRole(this.session.member.role, reason);
  }

  /** Notes that a member is about to be shown these users. What cannot be noted is not shown. */
  async lookAt(users: UserSelector[], kind: LookKind = 'read'): Promise<void> {
    if (this.session && users.length > 0) await this.ask('assent.looks.record', { kind, users });
  }

  /** Puts an act on the audit list. What the consents service changes, it puts there itself. */
  audit(act: Act): Promise<void> {
    return this.ask('assent.audit.record', { id: randomUUID(), act });
  }

  ask<S extends OrganizationSubject>(subject: S, request: Omit<RequestOf<S>, 'organizationId'>): Promise<ReplyOf<S>> {
    return this.bus.request(subject, Object.assign({}, request, { organizationId: this.organizationId }), this.context);
  }

  /** For the busiest routes, which pass the reply on unread. Such a route needs `@RelaysJson`. */
  relay<S extends OrganizationSubject>(
    subject: S,
    request: Omit<RequestOf<S>, 'organizationId'>,
  ): Promise<Buffer | undefined> {
    return this.bus.requestJson(
      subject,
      Object.assign({}, request, { organizationId: this.organizationId }),
      this.context,
    );
  }

  /** For an answer that is read in many steps, each of which gets the whole time. */
  renewDeadline(): void {
    this.context.deadline = Date.now() + REQUEST_TIMEOUT_MS;
  }

  warn(code: WarningCode): void {
    warn(this.context, code);
  }

  /** An organization ID may be left out of a request, since the token names it. */
  assertOrganization(given: unknown): void {
    if (given === undefined) return;
    const isOwn = (id: unknown): boolean =>
      id == null || (typeof id === 'number' ? String(id) : id) === this.organizationId;
    if (![given].flat().every(isOwn)) throw new AssentError('Forbidden', 'The token belongs to another organization.');
  }

  /** For a consent token, narrows a selector to the token's own user. */
  async narrow(user: UserSelector): Promise<UserSelector> {
    const own = this.endUser?.organization_user_id;
    if (own === undefined) return user;
    if (!(await this.isSameUser(user.organizationUserId ?? own, own)))
      throw new AssentError('Forbidden', 'The token belongs to another user.');
    return { ...user, organizationUserId: own };
  }

  /** A browser sends back the ID that it read, which may be spelt otherwise than the token's. */
  private async isSameUser(a: string, b: string): Promise<boolean> {
    if (a === b) return true;
    if (foldUserId(a) !== foldUserId(b)) return false;
    const organization = await this.ask('assent.organizations.get', {});
    return organization.user_id_matching === 'email';
  }
}

type Authenticated = FastifyRequest & { caller?: Caller };

export function attachCaller(request: Authenticated, caller: Caller): void {
  request.caller = caller;
}

export function callerOf(request: Authenticated): Caller | undefined {
  return request.caller;
}

export { contextOf };

export const RelaysJson = (): MethodDecorator => Header('content-type', 'application/json; charset=utf-8');

export const Auth = createParamDecorator((_data: unknown, execution: ExecutionContext) =>
  callerOf(execution.switchToHttp().getRequest()),
);

/** For routes that are open to anyone, and so have no caller. */
export const Context = createParamDecorator((_data: unknown, execution: ExecutionContext) =>
  contextOf(execution.switchToHttp().getRequest()),
);
