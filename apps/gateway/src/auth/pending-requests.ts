import { AssentError } from '@assent/errors';
import { Environment } from '@assent/settings';
import { Injectable } from '@nestjs/common';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';

/** A body counts as one more request for each so many bytes, since it is held until the answer. */
const BYTES_PER_REQUEST = 64 * 1024;

/**
 * Until it has not been turned away for `quietMs`, a flood gets only this share. It stores somewhat less, but
 * that makes each turn of the event loop short, and a neighbour's request needs about ten of those.
 */
const FLOOD = { share: 1 / 8, quietMs: 1000 };

const ALL = '';

const TOO_MANY = new AssentError('Unavailable', 'Too many requests are waiting. Try again shortly.');
const TOO_MANY_BODY = JSON.stringify(TOO_MANY.toBody());

const credentialIn = ({ authorization, cookie }: FastifyRequest['headers']): string => authorization ?? cookie ?? '';

/** What a request is counted under, and how many may wait under that, as a multiple of the setting. */
export type Count = [key: string, share: number];

/** Bounds what waits for an answer, so that past capacity the gateway says so at once and its memory stays flat. */
@Injectable()
export class PendingRequests {
  private readonly counts = new Map<string, number>();
  /** The organization of each token or cookie that has been turned away. */
  private readonly flooding = new LRUCache<string, string>({ max: 1000, ttl: FLOOD.quietMs });
  private readonly most: number;

  constructor(environment: Environment) {
    this.most = environment.integer('ASSENT_MAX_PENDING_REQUESTS', 1024, 8);
  }

  get total(): number {
    return this.counts.get(ALL) ?? 0;
  }

  /** Answers a flood before its bodies are read and its routes run, or refusing it would take the neighbours' time. */
  turnAwayEarly(fastify: FastifyInstance): void {
    fastify.addHook('onRequest', ({ headers }, reply, done) => {
      const token = credentialIn(headers);
      const key = this.flooding.size > 0 ? this.flooding.get(token) : undefined;
      if (key === undefined || !this.isFull([key, FLOOD.share])) return done();
      this.flooding.set(token, key);
      void reply.status(TOO_MANY.code).header('retry-after', 1).type('application/json').send(TOO_MANY_BODY);
    });
  }

  isFull([key, share]: Count): boolean {
    return (this.counts.get(key) ?? 0) >= this.most * share;
  }

  /** For a request with a token, or a member's cookie. */
  admitFor(organizationId: string, request: FastifyRequest, reply: FastifyReply): void {
    if (this.isFull([organizationId, 1])) this.flooding.set(credentialIn(request.headers), organizationId);
    this.admit([[organizationId, 1]], request, reply);
  }

  /** Counts a request until its answer has ended, or refuses it if any of the counts is full. */
  admit(counts: Count[], request: FastifyRequest, { raw }: FastifyReply): void {
    if (counts.some((count) => this.isFull(count))) throw TOO_MANY;
    if (raw.req.socket.destroyed) return;

    const { body, rawBody = body } = request as FastifyRequest & { rawBody?: Buffer };
    const weight = 1 + (Buffer.isBuffer(rawBody) ? Math.floor(rawBody.length / BYTES_PER_REQUEST) : 0);
    const keys = [ALL, ...counts.map(([key]) => key)];
    this.move(keys, weight);
    // A response that waits behind another on its connection gets no event of its own if the connection breaks.
    const connection = raw.socket ? undefined : raw.req.socket;
    const release = (): void => {
      raw.off('close', release);
      connection?.off('close', release);
      this.move(keys, -weight);
    };
    raw.on('close', release);
    connection?.on('close', release);
  }

  private move(keys: string[], weight: number): void {
    for (const key of keys) {
      const count = (this.counts.get(key) ?? 0) + weight;
      if (count > 0) this.counts.set(key, count);
      else this.counts.delete(key);
    }
  }
}
