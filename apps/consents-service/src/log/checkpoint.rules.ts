import { type KeyObject, createHash, createPrivateKey, createPublicKey, sign, verify } from 'node:crypto';
import { AssentError } from '@assent/errors';
import { HASH_BYTES } from './merkle.rules';

/* Checkpoints as C2SP's signed-note and tlog-checkpoint define them. A key's name is always its log's origin. */

const ED25519 = Buffer.of(1);
const KEY_ID_BYTES = 4;

/** What was shown does not hold up. */
export class NotProved extends AssentError {
  constructor(message: string) {
    super('Conflict', message);
  }
}

export interface TreeHead {
  size: number;
  root: Buffer;
}

/** Node skips what is not base64, so two texts could otherwise stand for the same bytes. */
export function fromBase64(text: unknown): Buffer {
  const bytes = Buffer.from(String(text), 'base64');
  return bytes.toString('base64') === text ? bytes : Buffer.alloc(0);
}

/** An Ed25519 private key is any 32 bytes. Node takes them behind this PKCS #8 header. */
export function keyFromSeed(seed: Buffer): KeyObject {
  const key = Buffer.concat([Buffer.from('302e020100300506032b657004220420', 'hex'), seed]);
  return createPrivateKey({ key, format: 'der', type: 'pkcs8' });
}

/** What a checkpoint says, whoever signed it. */
export function readNote(note: string): { text: string; origin: string; head: TreeHead; signatureLines: string[] } {
  const split = note.lastIndexOf('\n\n');
  const text = note.slice(0, split + 1);
  const [origin = '', size = '', encodedRoot] = text.split('\n');
  const root = fromBase64(encodedRoot);
  const signatures = note.slice(split + 2);
  if (!/^(0|[1-9]\d{0,14})$/.test(size) || root.length !== HASH_BYTES || !signatures.endsWith('\n'))
    throw new NotProved('The checkpoint is not a signed note with an origin, a size, a root and a signature.');
  return { text, origin, head: { size: Number(size), root }, signatureLines: signatures.slice(0, -1).split('\n') };
}

export class Verifier {
  private readonly keyBytes: Buffer;
  private readonly keyId: Buffer;

  constructor(
    readonly origin: string,
    private readonly key: KeyObject,
  ) {
    this.keyBytes = Buffer.concat([ED25519, Buffer.from(key.export({ format: 'jwk' }).x ?? '', 'base64url')]);
    this.keyId = createHash('sha256').update(`${origin}\n`).update(this.keyBytes).digest().subarray(0, KEY_ID_BYTES);
  }

  static parse(verifierKey: string): Verifier {
    const [, origin = '', encoded] = /^([^\s+]+)\+[0-9a-f]{8}\+(\S+)$/.exec(verifierKey) ?? [];
    const bytes = fromBase64(encoded);
    const key = { kty: 'OKP', crv: 'Ed25519', x: bytes.subarray(1).toString('base64url') };
    const verifier = bytes.length === 33 && new Verifier(origin, createPublicKey({ key, format: 'jwk' }));
    if (verifier && verifier.toString() === verifierKey) return verifier;
    throw new NotProved('The key is not a verifier key, such as GET /v1/log/key gives.');
  }

  toString(): string {
    return `${this.origin}+${this.keyId.toString('hex')}+${this.keyBytes.toString('base64')}`;
  }

  /** The same key under the origin that a log had before a restore, or has after one. */
  renamed(origin: string): Verifier {
    return new Verifier(origin, this.key);
  }

  hasSigned(text: string, signature: Buffer): boolean {
    return verify(null, Buffer.from(text), this.key, signature);
  }

  signCheckpoint({ size, root }: TreeHead, privateKey: KeyObject): string {
    const text = `${this.origin}\n${size}\n${root.toString('base64')}\n`;
    const signature = Buffer.concat([this.keyId, sign(null, Buffer.from(text), privateKey)]);
    return `${text}\n— ${this.origin} ${signature.toString('base64')}\n`;
  }

  /** Signatures by others, such as witnesses, are passed over. */
  openCheckpoint(note: string): TreeHead {
    const { text, origin, head, signatureLines } = readNote(note);
    if (origin !== this.origin)
      throw new NotProved(`The checkpoint is of the log ${origin}, but the key is for ${this.origin}.`);

    const signatures = signatureLines
      .filter((line) => line.startsWith(`— ${origin} `))
      .map((line) => fromBase64(line.slice(`— ${origin} `.length)))
      .filter((bytes) => bytes.subarray(0, KEY_ID_BYTES).equals(this.keyId));
    if (signatures.length === 0 || !signatures.every((bytes) => this.hasSigned(text, bytes.subarray(KEY_ID_BYTES))))
      throw new NotProved('The checkpoint was not signed with this key, or has been changed.');
    return head;
  }
}

export const originOf = (note: string): string => note.split('\n', 1)[0] ?? '';
