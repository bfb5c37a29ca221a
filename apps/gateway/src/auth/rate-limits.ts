import { AssentError } from '@assent/errors';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import ipaddr from 'ipaddr.js';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { GatewaySettings } from '../settings';

const WINDOW_SECONDS = 15;

type LimitName = keyof GatewaySettings['rateLimits'];

/** One IPv6 customer has a whole /64, so that is what is counted. */
export function clientKey(ip = ''): string {
  if (!ip.includes(':') || !ipaddr.isValid(ip)) return ip;
  const address = ipaddr.process(ip);
  return address.kind() === 'ipv4' ? address.toString() : address.toByteArray().slice(0, 8).join('.');
}

/** Each replica counts for itself, since the gateway stores nothing. */
@Injectable()
export class RateLimits {
  private readonly limiters = new Map<string, RateLimiterMemory>();

  constructor({ rateLimits }: GatewaySettings) {
    for (const [name, points] of Object.entries(rateLimits)) {
      if (points > 0) this.limiters.set(name, new RateLimiterMemory({ points, duration: WINDOW_SECONDS }));
    }
  }

  async consume(name: LimitName, key: string, reply: FastifyReply): Promise<void> {
    const limiter = this.limiters.get(name);
    if (!limiter) return;

    // Unlike `consume`, `penalty` counts without rejecting, so the headers are set in one place.
    const { consumedPoints, remainingPoints, msBeforeNext } = await limiter.penalty(key);
    const resetSeconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
    reply.header('ratelimit', `limit=${limiter.points}, remaining=${remainingPoints}, reset=${resetSeconds}`);
    reply.header('ratelimit-policy', `${limiter.points};w=${WINDOW_SECONDS}`);
    if (consumedPoints <= limiter.points) return;

    reply.header('retry-after', resetSeconds);
    throw new AssentError('TooManyRequests', `The limit is ${limiter.points} requests in ${WINDOW_SECONDS} seconds.`);
  }
}
