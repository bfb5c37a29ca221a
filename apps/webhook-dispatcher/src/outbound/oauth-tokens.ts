import type { OAuthClient } from '@assent/contracts';
import { errorMessage } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { HttpClient } from './http-client';
import { renewAfterMs, renewalAfterRefusal } from './token-renewal.rules';
import { MAX_TOKEN_LENGTH, type Placement, requestToken } from './token-request';

/** A failure is remembered this long, so that a backlog does not hammer a token server that is down. */
const FAILURE_MEMORY_MS = 1000;
const CACHE_BYTES = 32 * 1024 * 1024;

export interface Token {
  value: string;
}

/** The access token of one OAuth client. However many deliveries ask for it at once, one request is made. */
export class TokenSource {
  private next?: Promise<Token>;
  private renewAtMs = 0;
  private placement?: Placement;
  /** Unset once it is refused, so that the deliveries that were under way with it count as one refusal. */
  private trusted?: Token;
  private refusal?: { token: Token; deliveryId: string };
  private spentUntilMs = 0;

  constructor(
    private readonly http: HttpClient,
    private readonly client: OAuthClient,
  ) {}

  get(deadline: number): Promise<Token> {
    if (!this.next || Date.now() >= this.renewAtMs) this.next = this.fetch(deadline);
    return this.next;
  }

  /** The receiver answered 401 or 403. */
  refused(token: Token, deliveryId: string): void {
    if (token !== this.trusted) return;
    const { renewAtMs, spentUntilMs } = renewalAfterRefusal(this.spentUntilMs, Date.now());
    this.trusted = undefined;
    this.refusal = { token, deliveryId };
    this.renewAtMs = Math.min(this.renewAtMs, renewAtMs);
    this.spentUntilMs = spentUntilMs;
  }

  /** If another token gets the refused delivery through, the old one really was stale, and renewing it cost nothing. */
  accepted(token: Token, deliveryId: string): void {
    if (this.refusal?.deliveryId !== deliveryId || this.refusal.token === token) return;
    this.refusal = undefined;
    this.spentUntilMs = 0;
  }

  private async fetch(deadline: number): Promise<Token> {
    const askedAtMs = Date.now();
    this.renewAtMs = Infinity;
    this.trusted = undefined;
    try {
      const { value, expiresIn, placement } = await requestToken(this.http, this.client, this.placement, deadline);
      this.placement = placement;
      this.renewAtMs = askedAtMs + renewAfterMs(expiresIn);
      return (this.trusted = { value });
    } catch (error) {
      this.renewAtMs = Date.now() + FAILURE_MEMORY_MS;
      throw new Error(`Could not get an OAuth token: ${errorMessage(error)}`, { cause: error });
    }
  }
}

/** Webhooks with the same client share its token, since some servers revoke one when they issue the next. */
@Injectable()
export class OAuthTokens {
  private readonly sources = new LRUCache<string, TokenSource>({
    maxSize: CACHE_BYTES,
    // The key and the client each spell out the settings, in up to two bytes a character.
    sizeCalculation: (_source, key) => 4 * key.length + MAX_TOKEN_LENGTH,
  });

  constructor(private readonly http: HttpClient) {}

  sourceFor(client: OAuthClient): TokenSource {
    const key = JSON.stringify([client.token_url, client.client_id, client.client_secret, client.scope, client.params]);
    const source = this.sources.get(key) ?? new TokenSource(this.http, client);
    this.sources.set(key, source);
    return source;
  }
}
