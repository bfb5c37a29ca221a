import { deflateRawSync, inflateRawSync } from 'node:zlib';

/*
 * Packed text is JSON in which stretches may stand for others. JSON never holds a bare control character, so one marks
 * them off: `␁<bytes>:<base64>␁` is deflated text, and `␁@<start>,<length>␁` repeats an earlier stretch. Packed text
 * can be joined like plain text, so a wide status travels from the user's row to the outbox without being opened.
 * This format is stored: extend it, but never change it.
 */
const MARK = '\x01';
const DEFLATE_FROM = 1024;
const REPEAT_FROM = 24;

export function pack(text: string): string {
  if (text.length < DEFLATE_FROM) return text;
  const bytes = Buffer.from(text);
  return `${MARK}${bytes.length}:${deflateRawSync(bytes, { level: 3 }).toString('base64')}${MARK}`;
}

/** Joins packed texts, and stores those that come twice once. The result cannot be joined any further. */
export function joinPacked(pieces: string[]): string {
  const starts = new Map<string, number>();
  let joined = '';
  for (const piece of pieces) {
    const start = starts.get(piece);
    if (start === undefined && piece.length >= REPEAT_FROM) starts.set(piece, joined.length);
    joined += start === undefined ? piece : `${MARK}@${start},${piece.length}${MARK}`;
  }
  return joined;
}

export function unpack(packed: string): string {
  if (!packed.includes(MARK)) return packed;
  const inflated = new Map<string, string>();
  const open = (text: string): string => {
    let plain = '';
    text.split(MARK).forEach((piece, index) => {
      if (index % 2 === 0) return void (plain += piece);
      if (piece.startsWith('@')) return void (plain += open(repeated(packed, piece)));
      if (!inflated.has(piece)) inflated.set(piece, inflate(piece));
      plain += inflated.get(piece);
    });
    return plain;
  };
  return open(packed);
}

/** The size of the text in UTF-8, without unpacking it. */
export function unpackedBytes(packed: string, whole: string = packed): number {
  return packed.split(MARK).reduce((sum, piece, index) => {
    if (index % 2 === 0) return sum + Buffer.byteLength(piece);
    return sum + (piece.startsWith('@') ? unpackedBytes(repeated(whole, piece)) : parseInt(piece));
  }, 0);
}

function repeated(whole: string, reference: string): string {
  const start = parseInt(reference.slice(1));
  return whole.slice(start, start + Number(reference.slice(reference.indexOf(',') + 1)));
}

function inflate(piece: string): string {
  const deflated = Buffer.from(piece.slice(piece.indexOf(':') + 1), 'base64');
  return inflateRawSync(deflated, { chunkSize: parseInt(piece) + 64 }).toString();
}
