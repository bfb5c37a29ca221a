import { type KeyObject, createSecretKey, hkdfSync, randomBytes } from 'node:crypto';
import { SetupError } from '@assent/errors';
import type { Environment } from '@assent/settings';

const MIN_KEY_LENGTH = 32;
const MIN_DISTINCT_CHARACTERS = 10;
const PLACEHOLDER = /change.?(me|this)|replace.?(me|this)|example|password|secret/i;
const HINT = 'Generate one with: openssl rand -base64 32';

export interface DerivedKey {
  /** Stored beside what the key protects, to find the key again after a rotation. */
  id: string;
  key: KeyObject;
}

export function generateKey(): string {
  return randomBytes(32).toString('base64url');
}

/** The keys of one setting. The first protects what is new; the others still open what they protected. */
export class KeyRing {
  private constructor(private readonly secrets: string[]) {}

  static read(environment: Environment, name: 'ASSENT_SIGNING_KEYS' | 'ASSENT_ENCRYPTION_KEYS'): KeyRing {
    const secrets = environment.list(name);
    if (secrets.length === 0) throw new SetupError(`${name} is not set. ${HINT}`);

    const isWeak = (key: string): boolean =>
      key.length < MIN_KEY_LENGTH || new Set(key).size < MIN_DISTINCT_CHARACTERS || PLACEHOLDER.test(key);
    if (secrets.some(isWeak)) {
      throw new SetupError(`${name} holds a weak key: each needs ${MIN_KEY_LENGTH} or more random characters. ${HINT}`);
    }
    return new KeyRing(secrets);
  }

  /** Keys for one purpose alone, so that nothing made for one use passes for another. */
  derive(purpose: string): [DerivedKey, ...DerivedKey[]] {
    const keys = this.secrets.map((secret) => {
      const bytes = Buffer.from(hkdfSync('sha256', secret, 'assent', purpose, 38));
      return { id: bytes.subarray(32).toString('base64url'), key: createSecretKey(bytes.subarray(0, 32)) };
    });
    return keys as [DerivedKey, ...DerivedKey[]];
  }
}
