import { Bus } from '@assent/bus';
import { type Member, scopesOn } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import { GatewaySettings } from '../settings';
import type { Bearer } from './bearer-tokens';
import { isSameOrigin } from './same-origin.rules';
import { SignInSettings } from './sign-in-settings';
import { SignedCookie } from './signed-cookie';

/** A notice usually clears the cache at once. If it is lost, a removed member's access still ends within this time. */
const TTL_MS = 3000;

export interface SessionClaims {
  organizationId: string;
  sessionId: string;
}

const ended = (): AssentError => new AssentError('NotAuthenticated', 'The session has ended. Sign in again.');

/** Tells which member is behind a cookie. */
@Injectable()
export class MemberSessions {
  readonly cookie: SignedCookie<SessionClaims>;
  /** Holds promises, so that requests that arrive together ask once. Age counts from the asking, not the answer. */
  private readonly members = new LRUCache<string, Promise<Member | null>>({ max: 10_000, ttl: TTL_MS });

  constructor(
    private readonly bus: Bus,
    private readonly settings: GatewaySettings,
    private readonly signIn: SignInSettings,
  ) {
    this.cookie = new SignedCookie(settings, 'session', 'strict');
    bus.onNotice('assent.notices.organization-changed', () => this.forget());
  }

  /** `undefined` unless the request relies on a session's cookie. Its scopes are those of the role on this route. */
  bearerOf(request: FastifyRequest): Promise<Bearer> | undefined {
    if (request.headers.authorization !== undefined || !this.signIn.provider) return undefined;
    const session = this.cookie.read(request);
    return session && this.open(request, session.claims, session.expiresAt);
  }

  forget(): void {
    this.members.clear();
  }

  private async open(request: FastifyRequest, claims: SessionClaims, expiresAtMs: number): Promise<Bearer> {
    const { organizationId, sessionId } = claims;
    const ownOrigins = [
      `${request.protocol}://${request.host}`,
      URL.parse(this.settings.publicUrl ?? '')?.origin ?? '',
    ];
    if (!isSameOrigin(request.headers, ownOrigins))
      throw new AssentError('Forbidden', "A session's cookie counts only in requests from Assent's own pages.");
    const member = Date.now() < expiresAtMs && (await this.memberOf({ organizationId, sessionId }));
    if (!member) throw ended();

    const method = request.method === 'HEAD' ? 'GET' : request.method;
    const scopes = scopesOn(member.role, method, request.routeOptions.url ?? '');
    return { organizationId, scopes, session: { id: sessionId, member, expiresAtMs } };
  }

  private memberOf(session: SessionClaims): Promise<Member | null> {
    let member = this.members.get(session.sessionId);
    if (!member) {
      member = this.bus.request('assent.members.of-session', session);
      this.members.set(session.sessionId, member);
      member.catch(() => this.members.delete(session.sessionId));
    }
    return member;
  }
}
