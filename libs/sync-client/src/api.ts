import type { Options } from './options';
import type { Lists } from './sections';
import type { Group, User } from './types';

/** Browsers let 64 KB of requests outlive their page, all together. */
const MAX_KEEPALIVE_LENGTH = 16_000;

export interface Reply {
  /** 0 when there was no answer. */
  status: number;
  name?: string;
  message?: string;
  user?: { token: { consents: Lists; updated: string } };
  results?: { conflict?: boolean }[];
  expired?: Partial<Record<Group, string[]>>;
}

export interface Api {
  /** The fields that every request has. */
  message(deviceId: string, user?: User, token?: Lists): object;
  post(route: 'sync' | 'events', body: object, timeoutMs?: number): Promise<Reply>;
}

export function apiOf({ apiPath, key, regulation }: Options): Api {
  return {
    message: (id, user, token) => ({
      source: { type: 'sdk-web', key, domain: location.hostname },
      sent_at: new Date(),
      user: {
        id,
        token,
        regs: [regulation],
        organization_user_id: user?.organizationUserId,
        organization_user_id_algorithm: user?.organizationUserIdAuthAlgorithm,
        organization_user_id_sid: user?.organizationUserIdAuthSid,
        organization_user_id_digest: user?.organizationUserIdAuthDigest,
        organization_user_id_salt: user?.organizationUserIdAuthSalt,
        organization_user_id_exp: user?.organizationUserIdExp,
      },
    }),

    async post(route, message, timeoutMs = 15_000) {
      const body = JSON.stringify(message);
      try {
        // Sent as plain text, which needs no preflight.
        const response = await fetch(`${apiPath.replace(/(\/v1)?\/*$/, '')}/v1/${route}`, {
          method: 'POST',
          body,
          credentials: 'omit',
          keepalive: body.length < MAX_KEEPALIVE_LENGTH,
          signal: AbortSignal.timeout(timeoutMs),
        });
        const warning = response.headers.get('assent-warning');
        if (warning) console.warn(`Assent-Warning: ${warning}`);
        return { ...((await response.json()) as object), status: response.status };
      } catch {
        return { status: 0, message: 'No answer' };
      }
    },
  };
}
