import { AssentError } from '@assent/errors';
import { getBOMEncoding } from 'whatwg-encoding';

export type Decoder = InstanceType<typeof TextDecoder>;

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** As on the web, a byte-order mark outranks what was declared, and the default is UTF-8. */
export function encodingOf(start: Uint8Array, declared = 'utf-8'): string {
  // Released versions took UTF-16 with no mark and no name too. No other text has a zero byte there.
  const unmarked = start[0] === 0 ? 'utf-16be' : start[1] === 0 ? 'utf-16le' : undefined;
  return getBOMEncoding(start)?.toLowerCase() ?? unmarked ?? declared;
}

/** A decoder that drops the byte-order mark. By default it throws on bad bytes, so that no ID is quietly altered. */
export function createDecoder(encoding: string, { fatal = true } = {}): Decoder {
  try {
    return new TextDecoder(encoding, { fatal });
  } catch {
    throw new AssentError('UnsupportedMediaType', `The encoding "${encoding}" is not supported. Use UTF-8.`);
  }
}

/** With `stream`, more bytes follow. */
export function decodeWith(decoder: Decoder, bytes?: Uint8Array, options?: { stream: boolean }): string {
  try {
    // Node 20 reads Windows-1252 as Latin-1 unless it streams. With one byte to a character, a stream holds nothing back.
    return decoder.decode(bytes, decoder.encoding === 'windows-1252' ? { stream: true } : options);
  } catch {
    throw new AssentError(
      'BadRequest',
      `The text is not valid ${decoder.encoding.toUpperCase()}. Save it as UTF-8, or name its encoding.`,
    );
  }
}

/** Decodes what a user sent. */
export function decodeText(bytes: Uint8Array, declaredEncoding?: string): string {
  const encoding = encodingOf(bytes, declaredEncoding);
  return decodeWith(encoding === 'utf-8' ? utf8 : createDecoder(encoding), bytes);
}
