import type { PresentedLink } from '@assent/contracts';
import type { FastifyRequest } from 'fastify';

/** From the URL as it came: the one that is routed has lost its token. */
export function linkIn({ originalUrl }: FastifyRequest): PresentedLink {
  const [, token = '', query = ''] = /\/execute\/?([^?]*)\??(.*)$/.exec(originalUrl) ?? [];
  return { token, query };
}
