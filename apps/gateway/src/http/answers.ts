import { Readable } from 'node:stream';
import type { Release } from '@assent/batching';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { callerOf } from '../auth/caller';
import { clientKey } from '../auth/rate-limits';
import { MEGABYTE, Places } from './places';

/** The operating system takes an answer of this size at once, whatever the client does. */
const SMALL_ANSWER_BYTES = 16 * 1024;
/** About what a streamed answer holds at a time. */
const STREAM_BYTES = MEGABYTE;
/** For an answer that has no place, but may tell of a change and so cannot become a 503. */
const GRACE_MS = 2000;

const held = new WeakMap<FastifyRequest, Release[]>();

/** Gives something back when the route has done its work, which may be well after its client has hung up. */
export function holdUntilAnswered(request: FastifyRequest, release: Release): void {
  held.set(request, [...(held.get(request) ?? []), release]);
}

/** Bounds the bytes of the answers that wait for their clients to take them. */
export function boundAnswers(fastify: FastifyInstance): void {
  const places = new Places({
    each: 64 * MEGABYTE,
    total: 128 * MEGABYTE,
    patienceMs: 10_000,
    refusal: 'Too many large answers are on their way. Try again shortly.',
  });

  fastify.addHook('onSend', (request, reply, payload: string | Buffer | Readable | undefined, done) => {
    held.get(request)?.forEach((release) => release());
    const isStream = payload instanceof Readable;
    if (!isStream && (payload?.length ?? 0) <= SMALL_ANSWER_BYTES) return done();

    // As bytes, it waits outside the heap.
    const answer = typeof payload === 'string' ? Buffer.from(payload) : payload;
    const caller = callerOf(request);
    try {
      const bytes = isStream ? STREAM_BYTES : (answer as Buffer).length;
      places.takeFor(reply, caller?.organizationId ?? clientKey(request.ip), bytes);
    } catch (refusal) {
      if (!caller || request.method !== 'GET' || reply.statusCode >= 400) cutOffUnlessTaken(reply);
      else {
        if (isStream) payload.destroy();
        reply.removeHeader('content-disposition');
        return done(refusal as Error);
      }
    }
    done(null, answer);
  });
}

function cutOffUnlessTaken({ raw }: FastifyReply): void {
  setTimeout(() => raw.writableFinished || raw.req.socket.destroy(), GRACE_MS).unref();
}
