import { AssentError } from '@assent/errors';
import { type ShapeClass, assertStorable, isRecord } from '@assent/validation';
import { type ExecutionContext, createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { callerOf } from '../auth/caller';
import { documentBody } from '../openapi/operation';
import { Given } from './shape.pipe';

export const emptyBody = (): AssentError => new AssentError('BadRequest', 'The body is empty. Send a JSON object.');

/** The body as JSON, whatever its Content-Type says, or `undefined` if there is none. It may not be storable. */
export function readUncheckedBody({ body }: FastifyRequest): unknown {
  if (body instanceof AssentError) throw body;
  return body;
}

export function readBody(request: FastifyRequest): unknown {
  const body = readUncheckedBody(request);
  assertStorable(body);
  return body;
}

/** The request's body, which `ShapePipe` reads into a shape. With `optional`, no body counts as `{}`. */
export function JsonBody(shape: ShapeClass, { optional = false } = {}): ParameterDecorator {
  const inject = createParamDecorator((_data: unknown, execution: ExecutionContext) => {
    const request = execution.switchToHttp().getRequest<FastifyRequest>();
    const body = readBody(request);
    if (body === undefined && !optional) throw emptyBody();
    if (isRecord(body)) callerOf(request)?.assertOrganization(body.organization_id);
    return new Given(shape, body === undefined ? {} : body, 'body', request);
  })();
  return (target, method, index) => {
    documentBody(target, method, shape, !optional);
    inject(target, method, index);
  };
}
