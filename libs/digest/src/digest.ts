import { createHash, createHmac } from 'node:crypto';

export const DIGEST_ALGORITHMS = ['hash-md5', 'hash-sha1', 'hash-sha256', 'hmac-sha1', 'hmac-sha256'] as const;
export type DigestAlgorithm = (typeof DIGEST_ALGORITHMS)[number];

export function isDigestAlgorithm(value: unknown): value is DigestAlgorithm {
  return DIGEST_ALGORITHMS.includes(value as DigestAlgorithm);
}

export interface DigestInput {
  algorithm: DigestAlgorithm;
  organizationUserId: string;
  secret: string;
  salt?: string;
  /** Unix time in seconds. */
  expiration?: number | string;
}

/** The hex digest that vouches for a user ID. The fields are joined with no separator, as Didomi joins them. */
export function computeDigest({
  algorithm,
  organizationUserId,
  secret,
  salt = '',
  expiration = '',
}: DigestInput): string {
  if (!isDigestAlgorithm(algorithm)) throw new RangeError(`algorithm must be one of: ${DIGEST_ALGORITHMS.join(', ')}`);

  const hash = algorithm.slice('hash-'.length);
  return algorithm.startsWith('hmac')
    ? createHmac(hash, secret).update(`${organizationUserId}${salt}${expiration}`).digest('hex')
    : createHash(hash).update(`${organizationUserId}${secret}${salt}${expiration}`).digest('hex');
}
