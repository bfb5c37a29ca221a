import { AssentError } from '@assent/errors';
import type { Delegate } from '@assent/event-schema';
import { Tokens, type VerifiedToken } from '@assent/keys';
import type { JsonRecord } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { GatewaySettings } from '../settings';

const ACCESS_LIFETIME_SECONDS = 3600;

interface AccessClaims {
  organization_id: string;
}

/** A consent token: one end user, and what is stamped on the events that they create. */
export interface ConsentClaims extends AccessClaims {
  organization_user_id: string;
  metadata?: JsonRecord;
  event?: { metadata?: JsonRecord; user?: { metadata?: JsonRecord } };
  delegate?: Delegate;
  needs_approval?: boolean;
  read_only?: boolean;
}

export interface Bearer {
  organizationId: string;
  /** Set for a consent token. */
  endUser?: ConsentClaims;
}

@Injectable()
export class BearerTokens {
  private readonly access: Tokens<AccessClaims>;
  private readonly consent: Tokens<ConsentClaims>;
  /** A back end sends the same token for an hour. Its signature is checked once, its expiry every time. */
  private readonly verified = new LRUCache<string, VerifiedToken<Bearer>>({ max: 1000 });

  constructor({ signingKeys }: GatewaySettings) {
    this.access = new Tokens(signingKeys, 'access');
    this.consent = new Tokens(signingKeys, 'consent');
  }

  forOrganization(organizationId: string): string {
    return this.access.sign({ organization_id: organizationId }, ACCESS_LIFETIME_SECONDS).token;
  }

  forEndUser(claims: ConsentClaims, lifetimeSeconds: number): string {
    return this.consent.sign(claims, lifetimeSeconds).token;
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

    const access = this.access.verify(token);
    const consent = access ? undefined : this.consent.verify(token);
    const found = access ?? consent;
    if (!found) throw new AssentError('NotAuthenticated', 'The token is not a valid access token or consent token.');

    const verified = { ...found, claims: { organizationId: found.claims.organization_id, endUser: consent?.claims } };
    this.verified.set(authorization, verified);
    return verified;
  }
}
