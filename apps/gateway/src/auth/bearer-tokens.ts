import { createHash, randomUUID } from 'node:crypto';
import { type Member, SCOPES, type Scope, type TokenOrigin, hasEveryScope } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import type { Delegate } from '@assent/event-schema';
import { Tokens, type VerifiedToken } from '@assent/keys';
import type { JsonRecord } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { GatewaySettings } from '../settings';

export const ACCESS_LIFETIME_SECONDS = 3600;

interface AccessClaims {
  organization_id: string;
  /** Both are missing from a token that was issued before keys had scopes. */
  key_id?: string;
  scopes?: readonly Scope[];
  /** Tells apart the tokens of one second, so that signing out ends only one. */
  jti?: string;
  iat?: number;
}

/** A consent token: one end user, and what is stamped on the events that they create. */
export interface ConsentClaims {
  organization_id: string;
  organization_user_id: string;
  metadata?: JsonRecord;
  event?: { metadata?: JsonRecord; user?: { metadata?: JsonRecord } };
  delegate?: Delegate;
  needs_approval?: boolean;
  /** It asks for validation by email. The links in those mails begin so, whatever `Host` its holder sends. */
  mailed_links_at?: string;
  read_only?: boolean;
  /** The key that made it may not read. */
  write_only?: boolean;
}

export interface Bearer {
  organizationId: string;
  scopes: readonly Scope[];
  /** Set for an access token. */
  origin?: TokenOrigin;
  /** Set for a consent token. */
  endUser?: ConsentClaims;
  /** Set for a member's cookie. */
  session?: { id: string; member: Member; expiresAtMs: number };
}

function bearerOf(token: string, claims: AccessClaims | ConsentClaims): Bearer {
  const organizationId = claims.organization_id;
  if ('organization_user_id' in claims) {
    return { organizationId, scopes: claims.write_only ? ['write'] : ['read', 'write'], endUser: claims };
  }
  const tokenId = createHash('sha256')
    .update(token.slice(0, token.lastIndexOf('.')))
    .digest('base64url');
  const origin = { keyId: claims.key_id, issuedAtMs: (claims.iat ?? 0) * 1000, tokenId };
  return { organizationId, scopes: claims.scopes ?? SCOPES, origin };
}

@Injectable()
export class BearerTokens {
  private readonly access: Tokens<AccessClaims>;
  private readonly consent: Tokens<ConsentClaims>;
  /** For tokens that lack a scope. A replica from before scopes would let them do everything, so it must refuse them. */
  private readonly limited: Tokens<AccessClaims | ConsentClaims>;
  /** A back end sends the same token for an hour. Its signature is checked once, its expiry every time. */
  private readonly verified = new LRUCache<string, VerifiedToken<Bearer>>({
    max: 1000,
    // A consent token's claims can take twenty times its length.
    maxSize: 8 * 1024 * 1024,
    sizeCalculation: (_verified, authorization) => 20 * authorization.length,
  });

  constructor({ signingKeys }: GatewaySettings) {
    this.access = new Tokens(signingKeys, 'access');
    this.consent = new Tokens(signingKeys, 'consent');
    this.limited = new Tokens(signingKeys, 'limited');
  }

  forKey(organizationId: string, keyId: string, scopes: readonly Scope[], lifetimeSeconds: number): string {
    const tokens = hasEveryScope(scopes) ? this.access : this.limited;
    return tokens.sign({ organization_id: organizationId, key_id: keyId, scopes, jti: randomUUID() }, lifetimeSeconds)
      .token;
  }

  forEndUser(claims: ConsentClaims, lifetimeSeconds: number): string {
    return (claims.write_only ? this.limited : this.consent).sign(claims, lifetimeSeconds).token;
  }

  read(authorization = ''): Bearer {
    const { claims, expiresAt } = this.verified.get(authorization) ?? this.verify(authorization);
    if (Date.now() >= expiresAt) throw new AssentError('NotAuthenticated', 'The token has expired.');
    return claims;
  }

  private verify(authorization: string): VerifiedToken<Bearer> {
    const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
    if (!token)
      throw new AssentError('NotAuthenticated', 'Send "Authorization: Bearer <token>", from POST /v1/sessions.');

    const found = this.access.verify(token) ?? this.consent.verify(token) ?? this.limited.verify(token);
    if (!found) throw new AssentError('NotAuthenticated', 'The token is not a valid access token or consent token.');

    const verified = { ...found, claims: bearerOf(token, found.claims) };
    this.verified.set(authorization, verified);
    return verified;
  }
}
