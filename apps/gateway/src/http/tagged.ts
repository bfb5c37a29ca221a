import { etagOf } from '@assent/contracts';
import {
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  UseInterceptors,
  applyDecorators,
} from '@nestjs/common';
import { ApiHeader, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { type Observable, tap } from 'rxjs';
import { ERROR } from '../openapi/refusals';
import { contextOf } from './request-context';

const tagger: NestInterceptor = {
  intercept(execution: ExecutionContext, next: CallHandler<object>): Observable<object> {
    const reply = execution.switchToHttp().getResponse<FastifyReply>();
    contextOf(reply.request).ifMatch = reply.request.headers['if-match'];
    return next.handle().pipe(tap((shown) => void reply.header('etag', etagOf(shown))));
  },
};

/** Gives a route's answer an `ETag`. */
export const Tagged = (): MethodDecorator => UseInterceptors(tagger);

/** The same for a change. Its service gets `If-Match` in the context, and must call `assertUnchanged`. */
export function TakesIfMatch(): MethodDecorator {
  return applyDecorators(
    Tagged(),
    ApiHeader({ name: 'If-Match', required: false, description: 'The `ETag` with which it was read.' }),
    ApiResponse({ status: 412, description: 'It has changed since. Nothing was done.', schema: ERROR }),
  );
}
