import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';

/** What end users' browsers call. They carry a token or a digest and no cookie, so any origin is safe. */
const BROWSER_ROUTES = /^\/v1\/(consents\/(events|users)|sync|events)(?=$|[/?])/;

const OPEN = {
  origin: '*',
  methods: ['GET', 'POST', 'PATCH', 'DELETE'],
  exposedHeaders: ['RateLimit', 'RateLimit-Policy', 'Retry-After', 'X-Request-Id'],
  maxAge: 7200,
  strictPreflight: false,
};
const CLOSED = { origin: false };

export function allowBrowsers(app: NestFastifyApplication): void {
  app.enableCors({
    delegator: (request: FastifyRequest, decide: (error: null, options: object) => void) =>
      decide(null, request.headers.origin && BROWSER_ROUTES.test(request.url) ? OPEN : CLOSED),
  });
}
