import { AssentError } from '@assent/errors';
import { MAX_BODY_BYTES } from '@assent/validation';
import type { FastifyInstance } from 'fastify';

/**
 * Leaves every body in `request.body` as bytes, for its route to read. Fastify's own parsers go by the Content-Type, and
 * would turn away the many clients, and mail providers' one-click unsubscribes, that name a wrong one or none.
 */
export function readBodiesAsBytes(fastify: FastifyInstance): void {
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']) {
    fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }

  fastify.addHook('preValidation', (request, _reply, done) => {
    const { raw, headers } = request;
    if (!headers['content-length'] && !headers['transfer-encoding']) return done();

    // The rest of a refused body is read and dropped, so that the client gets to see the answer.
    const refuse = (): void => {
      raw.removeAllListeners('data').removeAllListeners('end').resume();
      done(new AssentError('PayloadTooLarge', 'The body exceeds the limit of 256 KB.'));
    };
    if (Number(headers['content-length']) > MAX_BODY_BYTES) return refuse();

    const chunks: Buffer[] = [];
    let bytes = 0;
    raw.on('data', (chunk: Buffer) => ((bytes += chunk.length) > MAX_BODY_BYTES ? refuse() : chunks.push(chunk)));
    raw.on('end', () => {
      request.body = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      done();
    });
  });
}
