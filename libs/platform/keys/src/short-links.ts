import { type KeyObject, createCipheriv, createDecipheriv, createHash, createHmac } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { SealedTemplate } from '@assent/contracts';
import type { DerivedKey, KeyRing } from './key-ring';
import { type LinkContent, unmangled } from './link-tokens';

/*
 * A short link's token holds only what differs from person to person. The rest is its template, which is stored once for
 * all links that share it. Links are in people's mailboxes for years: extend these formats, but never change them.
 *
 *   token:    format (1 byte), organization's mark (3), issued at (6), the template's secret (16), user ID, NULs
 *   template: deflated JSON, encrypted with a key that only that secret gives
 *
 * So the database alone reveals nothing of a link, and needs no erasure.
 */
const FORMAT = 1;
const AT = { mark: 1, issued: 4, secret: 10, userId: 26 };
/** Padding to this hides an ID's length, and gives a token 11 + 32n characters, of which the last is a letter or a digit. */
const BLOCK_BYTES = 24;
/** An ID that needs more makes a link too long, for 200 characters and for a mail header. */
const INLINE_BYTES = { short: 70, most: 502 };
const SHORT_ID_CHARACTERS = 64;

/** AES key wrap (RFC 3394 and 5649) authenticates in 8 bytes and needs no nonce. A changed bit garbles all of it. */
const WRAP = { cipher: 'id-aes256-wrap', iv: Buffer.from('a6a6a6a6a6a6a6a6', 'hex') };
const WRAP_PADDED = { cipher: 'id-aes256-wrap-pad', iv: Buffer.from('a65959a6', 'hex') };

/** All of a link but the time of its making. It has the user's ID only if the token cannot. */
export interface ShortLinkTemplate extends Omit<LinkContent, 'organizationUserId' | 'issuedAtMs'> {
  lifetimeSeconds: number;
  organizationUserId?: string;
}

export interface ShortToken {
  /** The same for all tokens of an organization. */
  mark: string;
  templateId: string;
  /** The whole link, given the template that is stored under that ID. */
  open(sealed: string): { content: LinkContent; expiresAt: number };
}

const hash = (label: string, bytes: Buffer | string): Buffer =>
  createHash('sha256').update(label).update(bytes).digest();
const idOf = (secret: Buffer): string => hash('id', secret).toString('base64url', 0, 18);

function fitsToken(id: string): boolean {
  const bytes = Buffer.byteLength(id);
  return bytes <= INLINE_BYTES.short || (bytes <= INLINE_BYTES.most && [...id].length > SHORT_ID_CHARACTERS);
}

function wrap({ cipher, iv }: typeof WRAP, key: KeyObject | Buffer, plain: Buffer): string {
  const wrapping = createCipheriv(cipher, key, iv);
  return Buffer.concat([wrapping.update(plain), wrapping.final()]).toString('base64url');
}

function unwrap({ cipher, iv }: typeof WRAP, key: KeyObject | Buffer, text: string): Buffer {
  const unwrapping = createDecipheriv(cipher, key, iv);
  return Buffer.concat([unwrapping.update(Buffer.from(text, 'base64url')), unwrapping.final()]);
}

export class ShortLinks {
  private readonly keys: [DerivedKey, ...DerivedKey[]];
  private readonly secretsKey: KeyObject;

  constructor(signingKeys: KeyRing) {
    this.keys = signingKeys.derive('short link tokens');
    [{ key: this.secretsKey }] = signingKeys.derive('short link templates');
  }

  /** A token for each user. None works until the templates are stored; equal templates have equal IDs. */
  write(
    template: ShortLinkTemplate,
    userIds: string[],
    issuedAtMs: number,
  ): { tokens: string[]; templates: SealedTemplate[] } {
    const templates = new Map<string | undefined, SealedTemplate & { head: Buffer }>();
    const tokens = userIds.map((userId) => {
      const [inToken, inTemplate] = fitsToken(userId) ? [userId, undefined] : ['', userId];
      let sealed = templates.get(inTemplate);
      if (!sealed)
        templates.set(inTemplate, (sealed = this.seal({ ...template, organizationUserId: inTemplate }, issuedAtMs)));

      const bytes = AT.userId + Buffer.byteLength(inToken);
      const plain = Buffer.alloc(Math.ceil(bytes / BLOCK_BYTES) * BLOCK_BYTES);
      plain.write(inToken, sealed.head.copy(plain));
      return wrap(WRAP, this.keys[0].key, plain);
    });
    return { tokens, templates: [...templates.values()].map(({ id, sealed }) => ({ id, sealed })) };
  }

  /** Gives `undefined` for anything but a genuine short token, with whatever mail has added to its end. */
  read(text: string): ShortToken | undefined {
    const [characters = ''] = /^[\w-]{75,}/.exec(unmangled(text)) ?? [];
    const token = characters.slice(0, characters.length - ((characters.length - 11) % 32));
    for (const { key } of token ? this.keys : []) {
      let plain: Buffer;
      try {
        plain = unwrap(WRAP, key, token);
      } catch {
        // An older key may have made it.
        continue;
      }
      return plain[0] === FORMAT ? tokenIn(plain) : undefined;
    }
    return undefined;
  }

  private seal(template: ShortLinkTemplate, issuedAtMs: number): SealedTemplate & { head: Buffer } {
    const json = JSON.stringify(template);
    const secret = createHmac('sha256', this.secretsKey)
      .update(json)
      .digest()
      .subarray(0, AT.userId - AT.secret);
    const head = Buffer.alloc(AT.userId, FORMAT);
    hash('mark', template.organizationId).copy(head, AT.mark, 0, AT.issued - AT.mark);
    head.writeUIntBE(issuedAtMs, AT.issued, AT.secret - AT.issued);
    secret.copy(head, AT.secret);
    return { id: idOf(secret), sealed: wrap(WRAP_PADDED, hash('key', secret), deflateRawSync(json)), head };
  }
}

function tokenIn(plain: Buffer): ShortToken {
  const secret = plain.subarray(AT.secret, AT.userId);
  const issuedAtMs = plain.readUIntBE(AT.issued, AT.secret - AT.issued);
  const userId = plain.toString('utf8', AT.userId).replaceAll('\0', '');
  return {
    mark: plain.toString('hex', AT.mark, AT.issued),
    templateId: idOf(secret),
    open(sealed: string): { content: LinkContent; expiresAt: number } {
      const json = inflateRawSync(unwrap(WRAP_PADDED, hash('key', secret), sealed)).toString();
      const { lifetimeSeconds, organizationUserId = userId, ...rest } = JSON.parse(json) as ShortLinkTemplate;
      return { content: { ...rest, organizationUserId, issuedAtMs }, expiresAt: expiryOf(issuedAtMs, lifetimeSeconds) };
    },
  };
}

/** In whole seconds, as a long link's is. */
export const expiryOf = (issuedAtMs: number, lifetimeSeconds: number): number =>
  (Math.floor(issuedAtMs / 1000) + lifetimeSeconds) * 1000;
