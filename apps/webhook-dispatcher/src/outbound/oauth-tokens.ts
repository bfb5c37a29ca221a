import type { OAuthClient } from '@assent/contracts';
import { errorMessage } from '@assent/errors';
import { type JsonRecord, isRecord } from '@assent/validation';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type Answer, HttpClient } from './http-client';

/** For a token that does not say. If it is really shorter, a 401 renews it. */
const ASSUMED_LIFETIME_SECONDS = 3600;
/** A failure is remembered this long, so that a backlog does not hammer a token server that is down. */
const FAILURE_MEMORY_MS = 1000;

type Placement = 'header' | 'body';

interface Grant {
  token: Promise<string>;
  /** Once it has arrived. */
  value?: string;
  renewAt: number;
  /** Where this server last accepted the credentials. */
  placement: Placement;
}

/** A tenth of the lifetime early, but no more than a minute. */
export function renewAfterMs(expiresIn: unknown): number {
  const lifetimeMs = (Number(expiresIn) > 0 ? Number(expiresIn) : ASSUMED_LIFETIME_SECONDS) * 1000;
  return lifetimeMs - Math.min(lifetimeMs / 10, 60_000);
}

function jsonOf({ body }: Answer): JsonRecord {
  try {
    const value: unknown = JSON.parse(body.toString());
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}

/** Access tokens from the client credentials grant (RFC 6749, section 4.4). */
@Injectable()
export class OAuthTokens {
  private readonly grants = new LRUCache<string, Grant>({ max: 10_000 });

  constructor(private readonly http: HttpClient) {}

  /** However many deliveries ask at once, one request is made. `rejected` is a token that just got a 401. */
  get(client: OAuthClient, deadline: number, rejected?: string): Promise<string> {
    const key = JSON.stringify([client.token_url, client.client_id, client.client_secret, client.scope]);
    const current = this.grants.get(key);
    if (current && Date.now() < current.renewAt && (!rejected || current.value !== rejected)) return current.token;

    const grant = { renewAt: Infinity, placement: current?.placement ?? 'header' } as Grant;
    grant.token = this.fetch(client, grant, deadline).catch((error: unknown) => {
      grant.renewAt = Date.now() + FAILURE_MEMORY_MS;
      throw new Error(`Could not get an OAuth token: ${errorMessage(error)}`);
    });
    this.grants.set(key, grant);
    return grant.token;
  }

  private async fetch(client: OAuthClient, grant: Grant, deadline: number): Promise<string> {
    const askedAt = Date.now();
    let answer = await this.ask(client, grant.placement, deadline);
    if ([400, 401, 403].includes(answer.status)) {
      const other = grant.placement === 'header' ? 'body' : 'header';
      answer = await this.ask(client, other, deadline);
      if (answer.status < 300) grant.placement = other;
    }

    // The rest of the answer stays out of the error, since it may repeat the credentials.
    const { access_token: token, expires_in: expiresIn, error } = jsonOf(answer);
    const code = typeof error === 'string' && /^[a-z_]{1,40}$/.test(error) ? ` (${error})` : '';
    if (answer.status >= 300) throw new Error(`the server answered ${answer.status}${code}`);
    if (typeof token !== 'string' || !/^[!-~]+$/.test(token)) throw new Error('the answer has no usable access_token');

    grant.renewAt = askedAt + renewAfterMs(expiresIn);
    return (grant.value = token);
  }

  private ask(client: OAuthClient, placement: Placement, deadline: number): Promise<Answer> {
    const { token_url: url, client_id, client_secret = '', scope } = client;
    const headers: Record<string, string> = {
      'content-type': 'application/x-www-form-urlencoded',
      accept: 'application/json',
    };
    if (placement === 'header') {
      // Section 2.3.1 has both parts percent-encoded before they are joined.
      headers.authorization = `Basic ${btoa(`${encodeURIComponent(client_id)}:${encodeURIComponent(client_secret)}`)}`;
    }
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      ...(scope && { scope }),
      ...(placement === 'body' && { client_id, client_secret }),
    });
    return this.http.post({ url, headers, body: Buffer.from(form.toString()), deadline });
  }
}
