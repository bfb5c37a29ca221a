import { randomBytes, randomUUID } from 'node:crypto';
import { Bus, newContext } from '@assent/bus';
import type { SignInFailure } from '@assent/contracts';
import { errorMessage } from '@assent/errors';
import { Log } from '@assent/logging';
import { Injectable } from '@nestjs/common';
import { Counter } from '@prometheus-io/client';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { MemberSessions } from '../auth/member-sessions';
import { SignedCookie } from '../auth/signed-cookie';
import { GatewaySettings } from '../settings';
import { type Attempt, Provider } from './provider';
import type { SignInQuery } from './shapes';

const ATTEMPT_SECONDS = 900;
/** Several tabs may be signing in at once. */
const ATTEMPTS_EACH = 3;

const signIns = new Counter({
  name: 'assent_sign_ins_total',
  help: "Members' sign-ins, by outcome",
  labelNames: ['outcome'],
});

type Begun = Attempt & Pick<SignInQuery, 'organization_id' | 'again'>;
type Outcome = SignInFailure | 'signed_in';

const random = (): string => randomBytes(32).toString('base64url');

/** The authorization code flow. Each step gives where the browser goes next: the provider, or the console. */
@Injectable()
export class SignInFlow {
  /** `Lax`, since the provider's answer is a cross-site request. */
  private readonly cookie: SignedCookie<{ attempts: Begun[] }>;

  constructor(
    private readonly provider: Provider,
    private readonly sessions: MemberSessions,
    private readonly settings: GatewaySettings,
    private readonly bus: Bus,
    private readonly log: Log,
  ) {
    this.cookie = new SignedCookie(settings, 'sign-in', 'lax');
  }

  async begin({ organization_id, again, prompt }: SignInQuery, reply: FastifyReply): Promise<string> {
    const { request } = reply;
    const attempt = { state: random(), nonce: random(), verifier: random(), organization_id, again };
    try {
      const url = await this.provider.urlFor(attempt, this.redirectUri(request), prompt);
      this.cookie.set(
        reply,
        { attempts: [...this.attemptsOf(request), attempt].slice(-ATTEMPTS_EACH) },
        ATTEMPT_SECONDS,
      );
      return url;
    } catch (error) {
      return this.toConsole(this.failed(error, request));
    }
  }

  async finish(reply: FastifyReply): Promise<string> {
    const { request } = reply;
    const callback = new URL(this.redirectUri(request));
    callback.search = new URL(request.url, callback).search;
    const attempts = this.attemptsOf(request);
    const attempt = attempts.find(({ state }) => state === callback.searchParams.get('state'));
    if (!attempt) return this.toConsole('expired');

    if (attempts.length === 1) this.cookie.clear(reply);
    else this.cookie.set(reply, { attempts: attempts.filter((other) => other !== attempt) }, ATTEMPT_SECONDS);
    const outcome = await this.openSession(attempt, callback, reply).catch((error) => this.failed(error, request));
    return this.toConsole(outcome, attempt.again);
  }

  private async openSession(attempt: Begun, callback: URL, reply: FastifyReply): Promise<Outcome> {
    const identity = await this.provider.identify(attempt, callback);
    if (!identity) return 'refused';
    const { claimsAreFor, sessionSeconds } = this.provider.settings;
    const session = { sessionId: randomUUID(), expiresAtMs: Date.now() + sessionSeconds * 1000 };
    const signIn = { identity, claimsAreFor, wantedOrganizationId: attempt.organization_id, ...session };
    const answer = await this.bus.request('assent.members.sign-in', signIn, newContext(reply.request.id));
    if ('failure' in answer) return answer.failure;

    // The browser is about to lose the cookie with which its earlier session could be ended.
    const earlier = this.sessions.cookie.read(reply.request)?.claims;
    if (earlier) await this.bus.request('assent.members.sign-out', earlier, newContext(reply.request.id));
    this.sessions.cookie.set(reply, { ...answer, sessionId: session.sessionId }, sessionSeconds);
    return 'signed_in';
  }

  private attemptsOf(request: FastifyRequest): Begun[] {
    const found = this.cookie.read(request);
    return found && Date.now() < found.expiresAt ? found.claims.attempts : [];
  }

  private redirectUri(request: FastifyRequest): string {
    return `${this.settings.baseUrlOf(request)}/v1/sign-in/callback`;
  }

  /** Only messages and the provider's code are logged: the error itself may hold tokens and claims. */
  private failed(error: unknown, request: FastifyRequest): Outcome {
    const { error: code, cause } = error as { error?: string; cause?: unknown };
    const reason = [errorMessage(error), cause instanceof Error && cause.message, code?.slice(0, 64)];
    this.log.warn({ request_id: request.id, reason: reason.filter(Boolean).join(': ') }, 'A sign-in failed');
    return 'unavailable';
  }

  private toConsole(outcome: Outcome, again?: boolean): string {
    signIns.inc({ outcome });
    if (outcome !== 'signed_in') return `/console#/sign-in?failure=${outcome}`;
    return again ? '/console#/signed-in' : '/console#/';
  }
}
