import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { type AddressInfo, Server } from 'node:net';
import { REQUEST_TIMEOUT_MS } from '@assent/bus';
import { isHeaderSafe } from '@assent/contracts';
import type { Log } from '@assent/logging';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import Fastify, { type FastifyReply, type FastifyRequest } from 'fastify';
import { Histogram } from '@prometheus-io/client';
import type { GatewaySettings } from '../settings';
import { boundAnswers } from './answers';
import { SMALL_REQUEST_MS, parseBodies } from './body-parser';
import { allowBrowsers } from './cors';
import { refuseMalformedHttp, sendError } from './error-filter';
import { rewriteUrl } from './rewrite-url';
import { sendWarnings } from './warning-header';

const requestSeconds = new Histogram({
  name: 'assent_http_request_duration_seconds',
  help: 'Time to answer an HTTP request, by route and status',
  labelNames: ['method', 'route', 'status'],
});

const HANG_UP_MS = 2000;
/** Enough for the largest proof over a slow line. */
const UPLOAD_MS = 300_000;

/** A caller's own request ID is kept if it is safe to put in logs and message headers. */
function requestId({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return isHeaderSafe(given) ? given : randomUUID();
}

/** Fastify, set up for every route: limits, request IDs, the access log, and a clean stop. */
export class HttpServer {
  readonly adapter: FastifyAdapter;
  private draining = false;

  constructor(
    private readonly settings: GatewaySettings,
    private readonly log: Log,
  ) {
    // Left to itself, Nest's adapter would run the older Fastify that it pins.
    const fastify = Fastify({
      requestTimeout: UPLOAD_MS,
      trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
      genReqId: requestId,
      rewriteUrl: ({ url = '/' }: IncomingMessage) => rewriteUrl(url),
      // An ID that is too long is refused by name later, instead of being an unknown route here.
      routerOptions: { ignoreTrailingSlash: true, maxParamLength: 16_384 },
      return503OnClosing: false,
      frameworkErrors: (error, request, reply) => sendError(error, request, reply, log),
      clientErrorHandler: refuseMalformedHttp,
    });
    this.adapter = new FastifyAdapter(fastify);

    fastify.server.headersTimeout = SMALL_REQUEST_MS;
    parseBodies(fastify);
    boundAnswers(fastify);
    sendWarnings(fastify);
    fastify.addHook('onRequest', (request, reply, done) => {
      reply
        .header('x-request-id', request.id)
        .header('cache-control', 'no-store')
        .header('x-content-type-options', 'nosniff');
      if (this.draining) reply.header('connection', 'close');
      if (!allowBrowsers(request, reply)) done();
    });
    fastify.addHook('onResponse', (request, reply, done) => {
      this.record(request, reply);
      done();
    });
  }

  async listen(app: NestFastifyApplication): Promise<string> {
    const { host } = this.settings;
    try {
      await app.listen(this.settings.port, host);
    } catch (error) {
      await app.close();
      throw error;
    }
    const { port } = app.getHttpServer().address() as AddressInfo;
    return `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
  }

  /** Answers every request that was accepted, and closes each connection as it falls idle. */
  async drain(app: NestFastifyApplication): Promise<void> {
    this.draining = true;
    const server = app.getHttpServer();

    // Closing a kept connection from this side can cross a request on its way, so clients first get time to hang up.
    // The HTTP server's own `close` would not wait; the one that it inherits only stops listening.
    await new Promise((resolve) => {
      Server.prototype.close.call(server, resolve);
      setTimeout(resolve, HANG_UP_MS).unref();
    });
    const sweep = setInterval(() => server.closeIdleConnections(), 100);
    const cutOff = setTimeout(() => server.closeAllConnections(), REQUEST_TIMEOUT_MS + 1000);
    await app.close();
    clearInterval(sweep);
    clearTimeout(cutOff);
  }

  /** Only the route's pattern is recorded. The URL itself holds user IDs, digests and tokens. */
  private record(request: FastifyRequest, reply: FastifyReply): void {
    const [method, route, status] = [request.method, request.routeOptions.url ?? 'unknown', reply.statusCode];
    const elapsedMs = reply.elapsedTime;
    requestSeconds.observe({ method, route, status }, elapsedMs / 1000);
    const fields = { request_id: request.id, method, route, status, duration_ms: Math.round(elapsedMs) };
    this.log[route.startsWith('/health/') ? 'debug' : 'info'](fields, 'Answered a request');
  }
}
