import { timingSafeEqual } from 'node:crypto';
import { computeDigest, isDigestAlgorithm } from './digest';

/**
 * A secret and its rules. Since nothing separates the fields of a digest, characters can be moved from one to its
 * neighbour: user `123` becomes user `12` with salt `3`. The rules fix the fields' lengths, which stops that.
 */
export interface DigestSecret {
  secret: string;
  /** Unset: all five. */
  algorithms?: readonly string[] | null;
  /** The exact length of the salt; 0 forbids one. Unset: any. */
  salt_length?: number | null;
  require_expiration?: boolean | null;
}

/** What a link or a device presents. All of it is untrusted. */
export interface DigestClaim {
  algorithm: string;
  digest: string;
  organizationUserId: string;
  salt?: string;
  expiration?: number | string;
}

export type DigestVerdict = 'valid' | 'bad-algorithm' | 'bad-salt' | 'bad-expiration' | 'mismatch' | 'expired';

/** Ten digits reach the year 2286. An eleventh, taken from the salt, would revive an expired digest. */
export const EXPIRATION_PATTERN = /^\d{1,10}$/;

export function verifyDigest(claim: DigestClaim, rules: DigestSecret, nowMs: number = Date.now()): DigestVerdict {
  const { algorithm, organizationUserId, salt = '' } = claim;
  const expiration = String(claim.expiration ?? '');

  if (!isDigestAlgorithm(algorithm) || rules.algorithms?.includes(algorithm) === false) return 'bad-algorithm';
  if (rules.salt_length != null && salt.length !== rules.salt_length) return 'bad-salt';
  if (expiration === '' ? rules.require_expiration : !EXPIRATION_PATTERN.test(expiration)) return 'bad-expiration';

  const expected = Buffer.from(
    computeDigest({ algorithm, organizationUserId, secret: rules.secret, salt, expiration }),
  );
  const given = Buffer.from(claim.digest.toLowerCase());
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return 'mismatch';

  return expiration !== '' && Number(expiration) * 1000 < nowMs ? 'expired' : 'valid';
}
