import { randomBytes } from 'node:crypto';
import { type DigestAlgorithm, computeDigest } from './digest';
import { EXPIRATION_PATTERN } from './verify';

export const DEFAULT_SALT_LENGTH = 16;

export interface DigestLinkOptions {
  /** Where Assent is reached, such as `https://consent.example.com`. */
  baseUrl: string;
  /** The organization's public key. */
  key: string;
  secretId: string;
  secret: string;
  organizationUserId: string;
  /** Required, except for `preferences`. */
  event?: object;
  /** Default: `event.create`. `preferences` opens the preference page, if the organization allows that. */
  action?: 'event.create' | 'event.update' | 'preferences';
  /** For `preferences`: whose choices the page shows. Default: `gdpr`. */
  regulation?: string;
  /** For `preferences`: the purposes that the page lists. Default: the organization's. */
  purposesId?: string[];
  /** The language of the link's pages, such as `de`. Default: the reader's. */
  language?: string;
  /** Default: `hmac-sha256`. */
  algorithm?: DigestAlgorithm;
  /** Default: 16 random characters. Pass `''` for none. */
  salt?: string;
  /** Unix time in seconds. Default: the link never expires. */
  expiration?: number;
  redirectUrl?: string;
  /** Show a button instead of acting when the link is opened. */
  confirm?: boolean;
}

export function randomSalt(length: number = DEFAULT_SALT_LENGTH): string {
  return randomBytes(length).toString('hex').slice(0, length);
}

/** Also escapes `!'()*`, at which mail clients end a link. */
function escape(value: string): string {
  return encodeURIComponent(value).replace(/[!'()*]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** Builds a consent link with no call to Assent. */
export function buildDigestLink(options: DigestLinkOptions): string {
  const { organizationUserId, secret, expiration, algorithm = 'hmac-sha256', salt = randomSalt() } = options;
  for (const name of ['baseUrl', 'key', 'secretId', 'secret', 'organizationUserId'] as const) {
    if (!options[name]) throw new RangeError(`${name} is required`);
  }
  const { action = 'event.create', event } = options;
  if (action !== 'preferences' && !event) throw new RangeError('event is required');
  if (expiration !== undefined && !EXPIRATION_PATTERN.test(String(expiration))) {
    throw new RangeError('expiration must be a Unix time in whole seconds, not milliseconds');
  }

  // The digest comes last, so that a link that was cut short anywhere fails instead of doing part of its job.
  const parameters = {
    key: options.key,
    redirect_url: options.redirectUrl,
    confirm: options.confirm ? 'true' : undefined,
    organization_user_id: organizationUserId,
    action,
    event: action === 'preferences' ? undefined : JSON.stringify(event),
    regulation: action === 'preferences' ? options.regulation : undefined,
    purposes_id: action === 'preferences' ? options.purposesId?.join(',') : undefined,
    language: options.language,
    auth_algorithm: algorithm,
    auth_sid: options.secretId,
    auth_salt: salt,
    auth_exp: expiration?.toString(),
    auth_digest: computeDigest({ algorithm, organizationUserId, secret, salt, expiration }),
  };
  const query = Object.entries(parameters).flatMap(([name, value]) => (value ? [`${name}=${escape(value)}`] : []));
  return `${options.baseUrl.replace(/\/+$/, '')}/v1/consents/execute?${query.join('&')}`;
}
