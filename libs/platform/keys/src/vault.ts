import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import type { DerivedKey, KeyRing } from './key-ring';

const CIPHER = 'aes-256-gcm';
const IV_BYTES = 12;
const TAG_BYTES = 16;

/**
 * Encrypts values as `<key ID>.<base64url of IV, ciphertext and tag>`. The `owner` is authenticated but not stored,
 * so a value copied into another row does not open.
 */
export class Vault {
  private readonly keys: [DerivedKey, ...DerivedKey[]];

  constructor(ring: KeyRing, purpose: string) {
    this.keys = ring.derive(`vault:${purpose}`);
  }

  /** How values sealed with the first key begin. Others should be sealed again before their key is retired. */
  get currentPrefix(): string {
    return `${this.keys[0].id}.`;
  }

  hasKeyFor(sealed: string): boolean {
    return this.keys.some(({ id }) => sealed.startsWith(`${id}.`));
  }

  seal(value: string | Buffer, owner: string): string {
    const iv = randomBytes(IV_BYTES);
    const cipher = createCipheriv(CIPHER, this.keys[0].key, iv).setAAD(Buffer.from(owner));
    const sealed = Buffer.concat([iv, cipher.update(value), cipher.final(), cipher.getAuthTag()]);
    return this.currentPrefix + sealed.toString('base64url');
  }

  open(sealed: string, owner: string): Buffer {
    const [keyId, text = ''] = sealed.split('.');
    const key = this.keys.find(({ id }) => id === keyId)?.key;
    if (!key) throw new Error('A stored value was encrypted with a key that ASSENT_ENCRYPTION_KEYS no longer lists');

    const bytes = Buffer.from(text, 'base64url');
    const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, IV_BYTES), { authTagLength: TAG_BYTES });
    decipher.setAAD(Buffer.from(owner)).setAuthTag(bytes.subarray(-TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(IV_BYTES, -TAG_BYTES)), decipher.final()]);
  }
}
