import {
  type CanActivate,
  type ExecutionContext,
  Injectable,
  SetMetadata,
  UseGuards,
  applyDecorators,
} from '@nestjs/common';
import { RouteConfig } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Caller, callerOf } from '../auth/caller';
import { assertMayWrite } from '../auth/consent-token';
import { LARGE_BODIES, UnreadBody } from '../http/body-parser';
import { JsonBodies } from '../http/json-bodies';
import { renewDeadline } from '../http/request-context';
import { ProofTransfers } from './proof-transfers';
import { RequestFiles } from './request-files';

const FILE_FIELDS = Symbol('file fields');

/** A guard, because those run after authentication and before the body is validated. */
@Injectable()
class LargeBodyReader implements CanActivate {
  constructor(
    private readonly transfers: ProofTransfers,
    private readonly bodies: JsonBodies,
  ) {}

  canActivate(execution: ExecutionContext): boolean | Promise<boolean> {
    return execution.getArgByIndex<FastifyRequest>(0).body instanceof UnreadBody ? this.read(execution) : true;
  }

  private async read(execution: ExecutionContext): Promise<boolean> {
    const http = execution.switchToHttp();
    const request = http.getRequest<FastifyRequest>();
    const { organizationId, endUser } = callerOf(request) as Caller;
    if (endUser) assertMayWrite(endUser);

    const files = RequestFiles.of(request, this.transfers);
    const release = this.transfers.places.take(request.raw, organizationId);
    const rest = await files
      .receive(Reflect.getMetadata(FILE_FIELDS, execution.getHandler()) as string[])
      .finally(release);
    http.getResponse<FastifyReply>().raw.once('close', () => files.discard());
    renewDeadline(request);
    await this.bodies.open(request, rest, 'utf-8');
    return true;
  }
}

/** Lets an authenticated request bring a large body, as long as all but 256 KB of it are files under these fields. */
export function TakesFiles(...fields: string[]): MethodDecorator {
  return applyDecorators(RouteConfig(LARGE_BODIES), SetMetadata(FILE_FIELDS, fields), UseGuards(LargeBodyReader));
}
