import { AssentError } from '@assent/errors';

/** The encoding that the first bytes reveal: a byte-order mark, or the zero bytes of ASCII written as UTF-16. */
export function sniffEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0 && second === 0) return 'utf-32be';
  if (second !== undefined && third === 0 && fourth === 0) return 'utf-32le';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

export type Decoder = InstanceType<typeof TextDecoder>;

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** A decoder that drops the byte-order mark. By default it throws on bad bytes, so that no ID is quietly altered. */
export function createDecoder(encoding: string, { fatal = true } = {}): Decoder {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new AssentError('UnsupportedMediaType', `The encoding "${encoding}" is not supported. Use UTF-8.`);
  }
}

/** Decodes what a user sent. What the bytes reveal outranks what was declared, and the default is UTF-8. */
export function decodeText(bytes: Uint8Array, declaredEncoding?: string): string {
  const encoding = sniffEncoding(bytes) ?? declaredEncoding ?? 'utf-8';
  const decoder = encoding === 'utf-8' ? utf8 : createDecoder(encoding);
  try {
    return decoder.decode(bytes);
  } catch {
    throw new AssentError(
      'BadRequest',
      `The text is not valid ${encoding.toUpperCase()}. Save it as UTF-8, or name its encoding.`,
    );
  }
}
