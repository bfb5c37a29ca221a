import { checkCatalog, checkChoices, refusalOf } from './sections';
import type { AnyUser, Config, Lifetime, User, UserAuth } from './types';

/** Where a page that was written for Didomi's web SDK has the same options. */
interface DidomiConfig extends Pick<Config, 'sync'> {
  user?: (User & Lifetime) | null;
  app?: Lifetime;
  cookies?: {
    local?: { customDomain?: string };
    didomiTokenCookieName?: string;
    didomiConsentStringCookieName?: string;
  };
}

export interface Options extends Omit<Config, 'user' | 'gpc' | 'ignoreConsentBefore'> {
  regulation: string;
  regulationId: number;
  user?: User;
  gpc: string[];
  ignoreBeforeMs: number;
  /** What the site had Didomi call its two cookies. */
  didomiNames: [token?: string, consentString?: string];
}

/** Gives `undefined` for what names nobody. */
export function userOf(given?: AnyUser | null): User | undefined {
  const auth = (typeof given === 'string' ? { id: given } : { ...given }) as UserAuth & User & { secretID?: string };
  const user = auth.organizationUserId
    ? auth
    : {
        organizationUserId: auth.id,
        organizationUserIdAuthAlgorithm: auth.algorithm,
        organizationUserIdAuthSid: auth.secretId ?? auth.secretID,
        organizationUserIdAuthDigest: auth.digest,
        organizationUserIdAuthSalt: auth.salt ?? undefined,
        organizationUserIdExp: auth.expiration ?? undefined,
      };
  return user.organizationUserId ? user : undefined;
}

/** Checks the configuration, and fills it in from Didomi's. */
export function readOptions(config: Config, didomi: DidomiConfig = {}): Options {
  if (typeof config?.apiPath !== 'string' || !config.key) throw new TypeError('apiPath and key are required');
  checkCatalog(config);
  const { regulationId = 0, user = didomi.user, gpc = [] } = config;
  if ((regulationId & 65_535) !== regulationId) throw new TypeError('regulationId must be from 0 to 65535');

  const { app, cookies } = { ...didomi, ...(config as DidomiConfig) };
  const { consentDuration = app?.consentDuration, deniedConsentDuration = app?.deniedConsentDuration } = config;
  if (![consentDuration, deniedConsentDuration].every((seconds) => (seconds ?? 1) > 0))
    throw new TypeError('consentDuration and deniedConsentDuration must be seconds, above 0');
  const before =
    config.ignoreConsentBefore ?? (user as Lifetime | null)?.ignoreConsentBefore ?? didomi.user?.ignoreConsentBefore;
  const ignoreBeforeMs = +new Date(before ?? 0);
  if (isNaN(ignoreBeforeMs)) throw new TypeError('ignoreConsentBefore must be a date');
  const refused = Array.isArray(gpc) ? gpc : gpc.purposes;
  if (!Array.isArray(refused)) throw new TypeError('gpc must list purposes');
  checkChoices({ purposes: refusalOf([...refused, ...Object.keys(config.wording ?? {})]) }, config);
  const { onLogout = 'keep', onConflict = 'latest' } = config;
  if (!['keep', 'restore'].includes(onLogout)) throw new TypeError('onLogout must be keep or restore');
  if (!['latest', 'refusal'].includes(onConflict)) throw new TypeError('onConflict must be latest or refusal');

  return {
    ...config,
    regulation: config.regulation?.toLowerCase() ?? 'gdpr',
    regulationId,
    user: userOf(user),
    sync: { ...didomi.sync, ...config.sync },
    cookieDomain: config.cookieDomain ?? cookies?.local?.customDomain,
    consentDuration,
    deniedConsentDuration,
    ignoreBeforeMs,
    gpc: refused,
    didomiNames: [cookies?.didomiTokenCookieName, cookies?.didomiConsentStringCookieName],
  };
}
