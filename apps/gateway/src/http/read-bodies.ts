import { inBursts } from '@assent/batching';
import { AssentError } from '@assent/errors';
import { MAX_BODY_BYTES } from '@assent/validation';
import type { FastifyInstance, FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';

/** Only files get the server's longer time for a whole request. */
export const SMALL_REQUEST_MS = 30_000;

/** The config of a route that reads a larger body itself, once it has checked the token. */
export const LARGE_BODIES = { takesLargeBodies: true };

const UNREAD = Symbol('unread body');

export function hasUnreadBody({ body }: FastifyRequest): boolean {
  return body === UNREAD;
}

export function bodyTooLarge(): AssentError {
  return new AssentError('PayloadTooLarge', 'The body exceeds the limit of 256 KB.');
}

function mayBeLarge({ headers, routeOptions }: FastifyRequest): boolean {
  return headers.authorization !== undefined && 'takesLargeBodies' in routeOptions.config;
}

/**
 * Leaves every body in `request.body` as bytes, for its route to read. Fastify's own parsers go by the Content-Type, and
 * would turn away the many clients, and mail providers' one-click unsubscribes, that name a wrong one or none.
 */
export function readBodiesAsBytes(fastify: FastifyInstance): void {
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']) {
    fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }

  // By the end of this turn of the event loop, most bodies have come whole.
  const soon = inBursts();
  fastify.addHook('preValidation', (request, reply, done) =>
    soon(() => {
      const { raw, headers } = request;
      if (!headers['content-length'] && !headers['transfer-encoding']) return done();
      if (!raw.complete || raw.readableLength > MAX_BODY_BYTES) return awaitBody(request, reply, done);
      request.body = (raw.read() as Buffer | null) ?? Buffer.alloc(0);
      done();
    }),
  );
}

function awaitBody(request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void {
  const { raw, headers } = request;
  if (raw.destroyed) return;

  const chunks: Buffer[] = [];
  const timer = setTimeout(() => {
    stop();
    void reply.header('connection', 'close');
    done(new AssentError('BadRequest', 'The body came too slowly.'));
  }, SMALL_REQUEST_MS).unref();
  const stop = (): void => {
    clearTimeout(timer);
    raw.removeAllListeners('data').removeAllListeners('end').pause();
  };
  const onLarge = (): void => {
    stop();
    // The rest of a refused body is read and dropped, so that the client gets to see the answer.
    reply.raw.once('finish', () => raw.resume());
    if (!mayBeLarge(request)) return done(bodyTooLarge());
    if (chunks.length > 0) raw.unshift(Buffer.concat(chunks));
    request.body = UNREAD;
    done();
  };
  if (Number(headers['content-length']) > MAX_BODY_BYTES) return onLarge();

  let bytes = 0;
  raw.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    if ((bytes += chunk.length) > MAX_BODY_BYTES) onLarge();
  });
  raw.on('error', () => clearTimeout(timer));
  raw.on('end', () => {
    clearTimeout(timer);
    request.body = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    done();
  });
}
