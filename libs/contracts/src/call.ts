import type { Principal } from './principal';

/** What one request/reply subject takes and answers. */
export interface Call<Request, Reply> {
  request: Request;
  reply: Reply;
}

/** A call made on behalf of one organization. */
export type OrganizationCall<Request, Reply> = Call<Request & { organizationId: string }, Reply>;

/** Whether an ID is plain enough for a log line or a message header. */
export function isHeaderSafe(id: unknown): id is string {
  return typeof id === 'string' && /^[\w.:-]{1,128}$/.test(id);
}

/** Travels with a request through every service that it touches. */
export interface RequestContext {
  requestId: string;
  /** When the first caller stops waiting, in Unix milliseconds. */
  deadline: number;
  /** The `traceparent` of the span that asks, or in a handler that of its own. Only while tracing is on. */
  trace?: string;
  /** Left out until somebody has been authenticated, and in work that a service begins by itself. */
  principal?: Principal;
  /** The header of that name, on a route that takes it. */
  ifMatch?: string;
}

export interface WriteOptions {
  /** Store the change, but tell no subscriber. */
  disableIntegrations?: boolean;
}
