import type { FastifyReply, FastifyRequest } from 'fastify';

/** What end users' browsers call. They carry a token or a digest, and no other origin may use a cookie, so any is safe. */
const BROWSER_ROUTES = /^\/v1\/(consents\/(events|users)|sync|events)(?=$|[/?])/;

const OPEN = {
  'access-control-allow-origin': '*',
  'access-control-expose-headers': 'Assent-Warning, RateLimit, RateLimit-Policy, Retry-After, X-Request-Id',
};

/** Opens the browser routes to other origins. Gives `true` if the request was a preflight, which is then answered. */
export function allowBrowsers({ headers, method, url }: FastifyRequest, reply: FastifyReply): boolean {
  if (!headers.origin || !BROWSER_ROUTES.test(url)) return false;
  reply.headers(OPEN);
  if (method !== 'OPTIONS') return false;

  reply.headers({
    'access-control-allow-methods': 'GET, POST, PATCH, DELETE',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
    'access-control-max-age': 7200,
  });
  void reply.status(204).send();
  return true;
}
