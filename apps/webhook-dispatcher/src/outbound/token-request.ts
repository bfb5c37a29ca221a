import type { OAuthClient } from '@assent/contracts';
import { type JsonRecord, isRecord } from '@assent/validation';
import type { Answer, HttpClient } from './http-client';

/** Where a token server may want the credentials, in the order in which they are tried. */
const PLACEMENTS = ['basic', 'body', 'raw basic'] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** Longer than servers let a header be. */
export const MAX_TOKEN_LENGTH = 16 * 1024;

const REFUSALS = [400, 401, 403];

export interface IssuedToken {
  value: string;
  expiresIn: unknown;
  /** Where the server accepted the credentials. */
  placement: Placement;
}

/** RFC 6749, section 2.3.1, has both parts percent-encoded before they are joined. Many servers never decode them. */
function basic({ client_id, client_secret = '' }: OAuthClient, placement: Placement): string {
  const parts = [client_id, client_secret].map((part) => (placement === 'basic' ? encodeURIComponent(part) : part));
  return `Basic ${Buffer.from(parts.join(':')).toString('base64')}`;
}

/** What worked last comes first. Raw Basic is left out where it would repeat the same request. */
export function placementsFor(client: OAuthClient, remembered: Placement = 'basic'): Placement[] {
  const rawDiffers = basic(client, 'basic') !== basic(client, 'raw basic');
  return [...new Set([remembered, ...PLACEMENTS])].filter((placement) => placement !== 'raw basic' || rawDiffers);
}

function ask(http: HttpClient, client: OAuthClient, placement: Placement, deadline: number): Promise<Answer> {
  const { token_url, client_id, client_secret = '', scope, params } = client;
  const form = new URLSearchParams({
    grant_type: 'client_credentials',
    ...params,
    ...(scope && { scope }),
    ...(placement === 'body' && { client_id, client_secret }),
  });
  return http.postForm(
    token_url,
    form,
    placement === 'body' ? {} : { authorization: basic(client, placement) },
    deadline,
  );
}

function jsonOf({ body }: Answer): JsonRecord {
  try {
    const value: unknown = JSON.parse(body.toString());
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}

/** The rest of the answer stays out, since it may repeat the credentials. */
function describeRefusal(answer: Answer): string {
  const { error } = jsonOf(answer);
  return typeof error === 'string' && /^[a-z_]{1,40}$/.test(error) ? `${answer.status} (${error})` : `${answer.status}`;
}

/** Asks for a token with the client credentials grant (RFC 6749, section 4.4). */
export async function requestToken(
  http: HttpClient,
  client: OAuthClient,
  remembered: Placement | undefined,
  deadline: number,
): Promise<IssuedToken> {
  // All are reported: the one that names the real cause may be any of them.
  const refusals = new Set<string>();
  for (const placement of placementsFor(client, remembered)) {
    const answer = await ask(http, client, placement, deadline);
    if (answer.status < 300) {
      const { access_token: value, expires_in: expiresIn } = jsonOf(answer);
      if (typeof value !== 'string' || value.length > MAX_TOKEN_LENGTH || !/^[!-~]+$/.test(value))
        throw new Error('the answer has no usable access_token');
      return { value, expiresIn, placement };
    }
    refusals.add(describeRefusal(answer));
    if (!REFUSALS.includes(answer.status)) break;
  }
  throw new Error(`the server answered ${[...refusals].join(', then ')}`);
}
