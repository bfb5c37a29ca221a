import { AssentError } from '@assent/errors';
import { type CanActivate, type ExecutionContext, Injectable, UseGuards, applyDecorators } from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyRequest } from 'fastify';
import { type Caller, callerOf } from '../auth/caller';
import { holdUntilAnswered } from './answers';
import { LARGE_BODIES, UnreadBody } from './body-parser';
import { JsonBodies } from './json-bodies';
import { MEGABYTE, Places } from './places';
import { readUpTo } from './read-up-to';
import { renewDeadline } from './request-context';

const MAX_BYTES = 8 * MEGABYTE;

const tooLarge = (): AssentError => new AssentError('PayloadTooLarge', 'The body exceeds the limit of 8 MB.');

/** One for all routes. Nest makes a guard anew for each module that uses it. */
const places = new Places({
  each: 8 * MAX_BYTES,
  total: 12 * MAX_BYTES,
  patienceMs: 2000,
  refusal: 'Too many large requests are waiting. Try again shortly.',
});

/** A guard, because those run after authentication and before the body is validated. */
@Injectable()
class LongBodyReader implements CanActivate {
  constructor(private readonly bodies: JsonBodies) {}

  async canActivate(execution: ExecutionContext): Promise<boolean> {
    const request = execution.switchToHttp().getRequest<FastifyRequest>();
    if (!(request.body instanceof UnreadBody)) return true;
    const announced = Number(request.headers['content-length'] ?? MAX_BYTES);
    if (announced > MAX_BYTES) throw tooLarge();
    holdUntilAnswered(request, places.take(request.raw, (callerOf(request) as Caller).organizationId, announced));

    const bytes = await readUpTo(request.raw, announced, request.body.start);
    if (bytes.length > MAX_BYTES) throw tooLarge();
    renewDeadline(request);
    await this.bodies.open(request, bytes);
    return true;
  }
}

/** Lets an authenticated request bring a list of up to 8 MB. */
export function TakesLongBody(): MethodDecorator {
  return applyDecorators(RouteConfig(LARGE_BODIES), UseGuards(LongBodyReader));
}

/** Cuts a list into parts that each fit one message of the bus. An item that is too large by itself goes alone. */
export function inParts<Item>(
  items: Item[],
  most: { items: number; bytes: number },
  bytesOf: (item: Item) => number,
): Item[][] {
  const parts: Item[][] = [];
  let bytes = 0;
  for (const item of items) {
    const [part, size] = [parts.at(-1), bytesOf(item) + 1];
    if (part && part.length < most.items && (bytes += size) <= most.bytes) part.push(item);
    else {
      parts.push([item]);
      bytes = size;
    }
  }
  return parts;
}
