import type { Readable } from 'node:stream';
import type { Release } from '@assent/batching';
import { AssentError } from '@assent/errors';
import { MAX_BODY_BYTES } from '@assent/validation';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { clientKey } from '../auth/rate-limits';
import { MEGABYTE, Places } from './places';
import { readUpTo } from './read-up-to';

/** Only files and long lists get the server's longer time for a whole request. */
export const SMALL_REQUEST_MS = 30_000;
/** A body that takes longer than this needs a place, unless it is no larger than headers may be. */
const PROMPT = { ms: 500, bytes: 16 * 1024 };

/** The config of a route that reads a larger body itself, once it has checked the token. */
export const LARGE_BODIES = { takesLargeBodies: true };

/** In place of a body that is larger than 256 KB. `start` is what it took to find that out. */
export class UnreadBody {
  constructor(readonly start?: Buffer) {}
}

export const bodyTooLarge = (): AssentError =>
  new AssentError('PayloadTooLarge', 'The body exceeds the limit of 256 KB.');

export const charsetOf = ({ headers }: FastifyRequest): string | undefined =>
  /;\s*charset="?([\w-]+)/i.exec(headers['content-type'] ?? '')?.[1]?.toLowerCase();

/**
 * One parser for every Content-Type, since many clients, and mail providers' one-click unsubscribes, name a wrong one
 * or none. It gives bytes: `JsonBodies` makes JSON of them once the caller is known.
 */
export function parseBodies(fastify: FastifyInstance): void {
  const slowBodies = new Places({
    each: 32 * MEGABYTE,
    total: 48 * MEGABYTE,
    patienceMs: 2000,
    refusal: 'Too many bodies are on their way. Try again shortly.',
  });
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', (request: FastifyRequest, payload: Readable) =>
    readSmall(request, payload, slowBodies),
  );

  // Fastify would answer a malformed type, such as "json", with a 415 before any parser sees it.
  fastify.addHook('preParsing', (request, _reply, _payload, done) => {
    const { headers } = request;
    if (headers['content-type'] !== undefined && headers['content-type'] !== 'application/json')
      headers['content-type'] = `application/octet-stream; charset=${charsetOf(request) ?? 'utf-8'}`;
    done();
  });

  fastify.addHook('preValidation', (request, reply, done) => {
    if (!(request.body instanceof UnreadBody)) return done();
    // The rest of a refused body is read and dropped, so that the client gets to see the answer.
    reply.raw.once('finish', () => request.raw.resume());
    const { authorization, cookie } = request.headers;
    const mayBeLarge = (authorization ?? cookie) !== undefined && 'takesLargeBodies' in request.routeOptions.config;
    done(mayBeLarge ? undefined : bodyTooLarge());
  });
}

async function readSmall(request: FastifyRequest, payload: Readable, slowBodies: Places): Promise<Buffer | UnreadBody> {
  const announced = Number(request.headers['content-length'] ?? MAX_BODY_BYTES);
  if (announced > MAX_BODY_BYTES) return new UnreadBody();

  let timer: NodeJS.Timeout | undefined;
  let release: Release | undefined;
  try {
    const bytes = await new Promise<Buffer>((resolve, reject: (error: Error) => void) => {
      readUpTo(payload, MAX_BODY_BYTES).then(resolve, reject);
      timer = setTimeout(() => {
        timer = setTimeout(() => reject(new AssentError('BadRequest', 'The body came too slowly.')), SMALL_REQUEST_MS);
        try {
          if (announced > PROMPT.bytes) release = slowBodies.take(request.raw, clientKey(request.ip), announced);
        } catch (refusal) {
          reject(refusal as AssentError);
        }
      }, PROMPT.ms);
    });
    return bytes.length > MAX_BODY_BYTES ? new UnreadBody(bytes) : bytes;
  } finally {
    clearTimeout(timer);
    release?.();
  }
}
