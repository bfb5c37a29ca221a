import { Bus, newContext } from '@assent/bus';
import type { ApiKey, RequestContext, TokenOrigin } from '@assent/contracts';
import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';

/** An answer counts for this long after it was asked for, so a revocation holds by then even if its notice is lost. */
const TRUST_MS = 4000;
/** From this age it is renewed beside the requests, so that a busy key never waits for one. */
const RENEW_MS = 2000;

/** A question that is lost with a replica is soon asked again, since all of a key's requests may depend on it. */
const TIMEOUTS_MS = [1000, 2000, 6000];

interface Check {
  organizationId: string;
  askedAtMs: number;
  /** Rejects if the key is revoked, or if nobody could say. */
  answer: Promise<void>;
  hasPassed?: boolean;
  renewal?: Check;
}

/** Ends the access tokens of revoked and expired keys, and those that were signed out. */
@Injectable()
export class Revocations {
  private readonly checks = new LRUCache<string, Check>({ max: 10_000 });

  constructor(private readonly bus: Bus) {
    bus.onNotice('assent.notices.organization-changed', ({ organizationId }) => this.forget(organizationId));
  }

  /** Gives nothing to wait for where the key is known to be good. */
  assertLive(organizationId: string, origin: TokenOrigin): Promise<void> | undefined {
    const name = origin.tokenId ?? origin.keyId ?? `${organizationId} ${origin.issuedAtMs}`;
    const now = performance.now();
    let check = this.checks.get(name);
    if (check?.renewal && (check.renewal.hasPassed || now - check.askedAtMs >= TRUST_MS)) {
      this.checks.set(name, (check = check.renewal));
    }
    if (!check || now - check.askedAtMs >= TRUST_MS)
      this.checks.set(name, (check = this.ask(name, organizationId, origin)));
    else if (check.hasPassed && now - check.askedAtMs >= RENEW_MS)
      check.renewal ??= this.ask(name, organizationId, origin);
    return check.hasPassed ? undefined : check.answer;
  }

  forget(organizationId: string): void {
    for (const [name, check] of [...this.checks]) if (check.organizationId === organizationId) this.checks.delete(name);
  }

  private ask(name: string, organizationId: string, origin: TokenOrigin): Check {
    const answer = this.isRevoked(organizationId, origin).then((isRevoked) => {
      if (!isRevoked) return void (check.hasPassed = true);
      const which = origin.keyId ? "The token's API key" : 'An API key that may have got this token';
      throw new AssentError('NotAuthenticated', `${which} was revoked or has expired, or the token was signed out.`);
    });
    const check: Check = { organizationId, askedAtMs: performance.now(), answer };
    answer.catch((error: AssentError) => {
      const current = this.checks.peek(name);
      // A refusal is kept like any answer. After a failure, the next request asks again.
      if (error.name === 'NotAuthenticated') this.checks.set(name, check);
      else if (current === check) this.checks.delete(name);
      else if (current?.renewal === check) current.renewal = undefined;
    });
    return check;
  }

  private async isRevoked(organizationId: string, origin: TokenOrigin, attempt = 0): Promise<boolean> {
    const context = newContext(undefined, TIMEOUTS_MS[attempt]);
    try {
      return await this.bus
        .request('assent.api-keys.is-revoked', { organizationId, ...origin }, context)
        .catch((error: unknown) => {
          if (Date.now() >= context.deadline) throw error;
          return this.isListedAsRevoked(organizationId, origin, context);
        });
    } catch (error) {
      if (attempt + 1 === TIMEOUTS_MS.length) throw error;
      return this.isRevoked(organizationId, origin, attempt + 1);
    }
  }

  /** During an upgrade, every consents service may still be too old for that question. It can list the keys. */
  private async isListedAsRevoked(
    organizationId: string,
    origin: TokenOrigin,
    context: RequestContext,
  ): Promise<boolean> {
    for (let $skip = 0; ;) {
      const { data, total } = await this.bus.request(
        'assent.api-keys.list',
        { organizationId, page: { $skip } },
        context,
      );
      const revoked = data.filter(({ revoked_at }) => revoked_at !== null);
      const mayBeIts = ({ id, revoked_at }: ApiKey): boolean =>
        origin.keyId ? id === origin.keyId : Date.parse(revoked_at ?? '') >= origin.issuedAtMs;
      if (revoked.some(mayBeIts)) return true;
      if (data.length === 0 || ($skip += data.length) >= total) return false;
    }
  }
}
