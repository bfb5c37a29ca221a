import type { DigestAlgorithm } from '@assent/digest';
import type { Secret, SecretPatch } from '../api/types';

export const ALGORITHMS: DigestAlgorithm[] = ['hmac-sha256', 'hmac-sha1', 'hash-sha256', 'hash-sha1', 'hash-md5'];

export interface SecretDraft {
  name: string;
  description: string;
  algorithms: DigestAlgorithm[];
  /** Empty for any length. */
  salt_length: string;
  require_expiration: boolean;
  /** These two are for a secret that is brought from elsewhere. */
  id: string;
  secret: string;
}

export const NEW_SECRET: SecretDraft = {
  name: '',
  description: '',
  algorithms: ['hmac-sha256'],
  salt_length: '16',
  require_expiration: true,
  id: '',
  secret: '',
};

export function draftOf(secret: Secret): SecretDraft {
  return {
    ...NEW_SECRET,
    name: secret.name,
    description: secret.description ?? '',
    algorithms: secret.algorithms ?? ALGORITHMS,
    salt_length: String(secret.salt_length ?? ''),
    require_expiration: secret.require_expiration ?? false,
  };
}

export function bodyOf(draft: SecretDraft): SecretPatch & { name: string } {
  return {
    ...draft,
    description: draft.description || null,
    algorithms: draft.algorithms.length === ALGORITHMS.length ? null : draft.algorithms,
    salt_length: draft.salt_length === '' ? null : Number(draft.salt_length),
    id: draft.id || undefined,
    secret: draft.secret || undefined,
  };
}

export function describeRules({ algorithms, salt_length, require_expiration }: SecretPatch): string[] {
  const salt = salt_length === 0 ? 'No salt' : `Salt of ${salt_length}`;
  return [
    ...(algorithms ?? ['Any algorithm']),
    salt_length == null ? 'Any salt' : salt,
    require_expiration ? 'Must expire' : 'Need not expire',
  ];
}
