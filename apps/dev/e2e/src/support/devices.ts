import { computeDigest } from '@assent/digest';
import type { Api } from '@assent/test-stack';
import { eventsPath } from '.';

export const SECRET = { id: 'site', secret: 'known to the site alone' };

export const addSecret = (api: Api, rules = {}) => api.ok('POST', '/v1/secrets', { name: 'Site', ...SECRET, ...rules });

/** A user as a device names them, with a digest. */
export function vouched(organizationUserId: string, { algorithm = 'hmac-sha256', salt, expiration } = {}) {
  return {
    organization_user_id: organizationUserId,
    organization_user_id_algorithm: algorithm,
    organization_user_id_sid: SECRET.id,
    organization_user_id_salt: salt,
    organization_user_id_exp: expiration,
    organization_user_id_digest: computeDigest({
      algorithm,
      organizationUserId,
      secret: SECRET.secret,
      salt,
      expiration,
    }),
  };
}

export const historyOf = async (api: Api, userId: string) => (await api.ok('GET', eventsPath(userId))).data;
