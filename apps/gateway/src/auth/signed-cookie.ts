import { type TokenKind, Tokens, type VerifiedToken } from '@assent/keys';
import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { GatewaySettings } from '../settings';

/** A cookie that scripts cannot read, and that only this installation can have made. */
export class SignedCookie<Claims extends object> {
  private readonly tokens: Tokens<Claims>;

  constructor(
    private readonly settings: GatewaySettings,
    private readonly kind: TokenKind,
    private readonly sameSite: 'strict' | 'lax',
  ) {
    this.tokens = new Tokens(settings.signingKeys, kind);
  }

  /** The caller compares the expiry. */
  read(request: FastifyRequest): VerifiedToken<Claims> | undefined {
    const token = parse(request.headers.cookie ?? '')[this.formFor(request).name];
    return token ? this.tokens.verify(token) : undefined;
  }

  set(reply: FastifyReply, claims: Claims, seconds: number): void {
    this.send(reply, this.tokens.sign(claims, seconds).token, seconds);
  }

  clear(reply: FastifyReply): void {
    this.send(reply, '', 0);
  }

  private send(reply: FastifyReply, value: string, maxAge: number): void {
    const { name, secure } = this.formFor(reply.request);
    const attributes = { maxAge, secure, httpOnly: true, sameSite: this.sameSite, path: '/' };
    void reply.header('set-cookie', serialize(name, value, attributes));
  }

  /** `__Host-` keeps other hosts of the domain from setting it. Browsers allow that only over HTTPS. */
  private formFor(request: FastifyRequest): { name: string; secure: boolean } {
    const secure = /^https:/i.test(this.settings.baseUrlOf(request));
    return { name: `${secure ? '__Host-' : ''}assent-${this.kind}`, secure };
  }
}
