import type { Scope } from './scopes';

/**
 * Who acts. Whichever service authenticates a request puts it into the request's context. What each type may do with a
 * user's choices is one table, `RIGHTS` in the consents service.
 */
export interface Principal {
  /** A `token` is a consent token. `import` and `recovery` are commands. */
  type: 'key' | 'token' | 'link' | 'device' | 'import' | 'recovery';
  /** The API key behind an access token. */
  keyId?: string;
  /** Those of the key, or of the secret that vouches for a device. Left out where no key limits it. */
  scopes?: readonly Scope[];
}

export function hasScope({ scopes }: Principal, scope: Scope): boolean {
  return scopes?.includes(scope) ?? true;
}
