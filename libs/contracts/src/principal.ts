import type { Scope } from './scopes';

/**
 * Who acts. Whichever service authenticates a request puts it into the request's context. What each type may do with a
 * user's choices is one table, `RIGHTS` in the consents service.
 */
export interface Principal {
  /** A `token` is a consent token. `import` is a job or a command, and `recovery` a command. */
  type: 'key' | 'member' | 'token' | 'link' | 'device' | 'import' | 'recovery' | 'retention' | 'connector';
  /** The API key behind an access token, or the member. Older replicas and import jobs carry this field along. */
  keyId?: string;
  /** The import that can take back what this stores. */
  importId?: string;
  /** Those of the key, of the member on this route, or of the secret that vouches for a device. Left out where no key limits it. */
  scopes?: readonly Scope[];
}

export function hasScope({ scopes }: Principal, scope: Scope): boolean {
  return scopes?.includes(scope) ?? true;
}
