import { computeDigest } from '@assent/digest';
import { type Api, eventWith, send } from '@assent/test-stack';

export const BYE = 'https://example.com/bye';

/** Builds a digest link by hand, so that a test can leave out or bend any part. `undefined` removes a parameter. */
export async function digestLinks(api: Api, rules = {}) {
  const { id, secret } = await api.ok('POST', '/v1/secrets', { name: 'Links', ...rules });
  const link = (changes = {}, signed = {}) => {
    const parameters = {
      key: api.credentials.public_key,
      auth_algorithm: 'hmac-sha256',
      auth_sid: id,
      organization_user_id: 'u',
      action: 'event.create',
      event: JSON.stringify(eventWith({ ads: false })),
      redirect_url: BYE,
      ...signed,
    };
    const {
      auth_algorithm: algorithm,
      organization_user_id: organizationUserId,
      auth_salt: salt,
      auth_exp: expiration,
    } = parameters;
    const auth_digest = computeDigest({ algorithm, organizationUserId, secret, salt, expiration });
    const query = Object.entries({ auth_digest, ...parameters, ...changes }).filter(([, value]) => value !== undefined);
    return `${api.url}/v1/consents/execute?${query.map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&')}`;
  };
  return Object.assign(link, { id, secret });
}

/** Opens a link, and gives the error code from the redirect or the page, or else "ok". */
export async function click(url: string) {
  const { status, headers, body } = await send('GET', url);
  if (status === 302) return new URL(headers.get('location')).searchParams.get('error') ?? 'ok';
  return status === 200 ? 'ok' : (/<code>(\w+)</.exec(body)?.[1] ?? `status ${status}`);
}

export const usersOf = async (api: Api) => (await api.ok('GET', '/v1/consents/users')).data;
