import { Budget } from '@assent/batching';
import { AssentError, errorMessage } from '@assent/errors';
import { LIGHT_JSON_BYTES, decodeText, heapBytesOf } from '@assent/validation';
import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { callerOf } from '../auth/caller';
import { clientKey } from '../auth/rate-limits';
import { holdUntilAnswered } from './answers';
import { charsetOf } from './body-parser';
import { MEGABYTE } from './places';
import { contextOf } from './request-context';

/** 8 MB of the shortest choices, `{"id":"a","enabled":true}`, weigh 72 MB. */
const MOST_FOR_ONE_BODY = 80 * MEGABYTE;

function jsonIn(bytes: Buffer, request: FastifyRequest, charset?: string): unknown {
  if ((request.headers['content-encoding'] ?? 'identity') !== 'identity') {
    throw new AssentError('UnsupportedMediaType', 'Compressed bodies are not supported: leave out Content-Encoding.');
  }
  const text = decodeText(bytes, charset);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new AssentError('BadRequest', `The body is not valid JSON: ${errorMessage(error)}`);
  }
}

/**
 * Turns the bytes in `request.body` into JSON, and moves them to `request.rawBody`. It is a guard so that it runs after
 * authentication: a parsed body can take twenty times its length, so a heavy one waits for its organization's turn.
 */
@Injectable()
export class JsonBodies implements CanActivate {
  private readonly heap = new Budget({ each: 32 * MEGABYTE, total: 96 * MEGABYTE, waiting: 256 });

  canActivate(execution: ExecutionContext): boolean | Promise<boolean> {
    const request = execution.switchToHttp().getRequest<FastifyRequest>();
    return Buffer.isBuffer(request.body) ? this.open(request, request.body).then(() => true) : true;
  }

  async open(request: FastifyRequest, bytes: Buffer, charset = charsetOf(request)): Promise<void> {
    const weight = heapBytesOf(bytes);
    if (weight > LIGHT_JSON_BYTES) await this.awaitRoom(request, weight);
    Object.assign(request, { rawBody: bytes });
    try {
      request.body = bytes.length === 0 ? undefined : jsonIn(bytes, request, charset);
    } catch (refusal) {
      // It is thrown only by a route that reads JSON. The others take any body.
      request.body = refusal;
    }
  }

  private async awaitRoom(request: FastifyRequest, weight: number): Promise<void> {
    if (weight > MOST_FOR_ONE_BODY)
      throw new AssentError('PayloadTooLarge', 'The body has too many objects, arrays and values. Send it in parts.');
    const key = callerOf(request)?.organizationId ?? clientKey(request.ip);
    const release = await this.heap.take(key, weight, contextOf(request).deadline);
    if (!release) throw new AssentError('Unavailable', 'Too many large requests are waiting. Try again shortly.');
    holdUntilAnswered(request, release);
  }
}
