import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { clientKey } from '../auth/rate-limits';
import { GatewaySettings } from '../settings';

const WINDOW_SECONDS = { client: 600, organization: 3600 };

/** How often an organization's forms may be sent. Each replica counts for itself. */
@Injectable()
export class FormLimits {
  private readonly limiters: { limiter: RateLimiterMemory; isPerClient: boolean }[];

  constructor({ formLimits }: GatewaySettings) {
    this.limiters = (['client', 'organization'] as const)
      .filter((name) => formLimits[name] > 0)
      .map((name) => ({
        limiter: new RateLimiterMemory({ points: formLimits[name], duration: WINDOW_SECONDS[name] }),
        isPerClient: name === 'client',
      }));
  }

  /** Gives the seconds to wait, or 0. A client that is over its own limit uses up none of the organization's. */
  async take(organizationId: string, ip: string): Promise<number> {
    for (const { limiter, isPerClient } of this.limiters) {
      const { consumedPoints, msBeforeNext } = await limiter.penalty(this.keyOf(organizationId, ip, isPerClient));
      if (consumedPoints > limiter.points) return Math.max(1, Math.ceil(msBeforeNext / 1000));
    }
    return 0;
  }

  /** For a submission that could not be stored, so that trying again costs nothing. */
  async giveBack(organizationId: string, ip: string): Promise<void> {
    for (const { limiter, isPerClient } of this.limiters)
      await limiter.reward(this.keyOf(organizationId, ip, isPerClient));
  }

  private keyOf(organizationId: string, ip: string, isPerClient: boolean): string {
    return isPerClient ? `${organizationId} ${clientKey(ip)}` : organizationId;
  }
}
