import { LinkTokens, ShortLinks } from '@assent/keys';
import { type JsonRecord, isRecord } from '@assent/validation';
import {
  type CanActivate,
  type ExecutionContext,
  Injectable,
  SetMetadata,
  UseGuards,
  applyDecorators,
} from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { linkIn } from '../links/presented-link';
import { GatewaySettings } from '../settings';
import { type Count, PendingRequests } from './pending-requests';

/** One person's link, replayed, must leave room for the organization's other people. */
const SHARES = { link: 1 / 4, organization: 1, route: 8 };

export const COUNTED_LATER = Symbol('counted once its body is read');

/** Counts the unanswered requests of a link's or a device's route for each organization apart. */
@Injectable()
export class OpenRoutesGuard implements CanActivate {
  private readonly links: LinkTokens;
  private readonly shortLinks: ShortLinks;

  constructor(
    private readonly pending: PendingRequests,
    settings: GatewaySettings,
  ) {
    this.links = new LinkTokens(settings.signingKeys);
    this.shortLinks = new ShortLinks(settings.signingKeys);
  }

  canActivate(execution: ExecutionContext): boolean {
    const http = execution.switchToHttp();
    const [request, reply] = [http.getRequest<FastifyRequest>(), http.getResponse<FastifyReply>()];
    const route = request.routeOptions.url ?? '';
    // Anyone can make up public keys, so all of them together have a bound too.
    const counts: Count[] = [[`route ${route}`, SHARES.route]];
    if (route.includes('/execute')) counts.push([`link ${request.originalUrl}`, SHARES.link]);
    // A flood is refused without the cost of opening its token.
    if (!counts.some((count) => this.pending.isFull(count)))
      counts.push([`route ${route} ${this.organizationIn(request) ?? ''}`, SHARES.organization]);
    this.pending.admit(counts, request, reply);
    return true;
  }

  /** Its ID, its mark, its public key or one of its forms. Whether the request may speak for it is for the service to say. */
  private organizationIn(request: FastifyRequest): string | undefined {
    const { params, query, body } = request;
    if ('token' in (params as object)) {
      const { token } = linkIn(request);
      return this.shortLinks.read(token)?.mark ?? this.links.read(token)?.claims.organizationId;
    }

    if ('id' in (params as object)) return (params as { id: string }).id;

    const message: unknown = Array.isArray(body) ? body[0] : body;
    const source = isRecord(message) && isRecord(message.source) ? message.source : {};
    const { key, organization_id } = query as JsonRecord;
    return [source.key, key, organization_id].find((name) => typeof name === 'string');
  }
}

export function CountedPerOrganization(): ClassDecorator & MethodDecorator {
  return applyDecorators(SetMetadata(COUNTED_LATER, true), UseGuards(OpenRoutesGuard));
}
