import type { Duplex } from 'node:stream';
import { AssentError, errorCode, errorMessage, toAssentError } from '@assent/errors';
import type { Log } from '@assent/logging';
import { type ArgumentsHost, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { callerOf, notForRole } from '../auth/caller';

/** What Nest and Fastify refuse by themselves, in our terms. */
function fromFramework(error: unknown): AssentError | undefined {
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === undefined || status >= 500) return undefined;
  if (status === 404) return new AssentError('NotFound', 'Page not found');
  const isBadUrl = errorCode(error) === 'FST_ERR_BAD_URL';
  return new AssentError('BadRequest', isBadUrl ? 'The path is not valid percent-encoded UTF-8.' : errorMessage(error));
}

/** The one place where an error becomes an HTTP answer. */
export function sendError(thrown: unknown, request: FastifyRequest, reply: FastifyReply, log: Log): void {
  const known = thrown instanceof AssentError ? thrown : fromFramework(thrown);
  if (!known) log.error({ request_id: request.id, err: thrown }, 'A request failed');

  // A member has no key that could lack a scope.
  const role = known?.errors.scope && callerOf(request)?.session?.member.role;
  const error = role ? notForRole(role) : (known ?? toAssentError(thrown));
  if (error.name === 'Unavailable') reply.header('retry-after', 1);
  if (error.name === 'NotAuthenticated') reply.header('www-authenticate', 'Bearer');
  void reply.status(error.code).type('application/json').send(error.toBody());
}

export class ErrorFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const http = host.switchToHttp();
    sendError(error, http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>(), this.log);
  }
}

/** For what Node's parser rejects before there is a request at all. */
export function refuseMalformedHttp(error: Error, socket: Duplex): void {
  const isTooLong = errorCode(error) === 'HPE_HEADER_OVERFLOW';
  const message = isTooLong
    ? 'The URL and headers exceed the limit of 16 KB.'
    : 'The request is not valid HTTP, or came too slowly.';
  const body = JSON.stringify(new AssentError('BadRequest', message).toBody());
  const head = `HTTP/1.1 400 Bad Request\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\nconnection: close`;
  if (socket.writable) socket.end(`${head}\r\n\r\n${body}`, () => socket.destroy());
  else socket.destroy();
}
