import { deflateRawSync, inflateRawSync } from 'node:zlib';

/*
 * Packed text is JSON in which stretches may stand for others. JSON never holds a bare control character, so one marks
 * them off: `␁<bytes>:<base64>␁` is deflated text, `␁@<start>,<length>␁` repeats an earlier stretch, and
 * `␁#<n>␁` is one of the common pieces. Packed text can be joined like plain text, so a wide status travels from the user's row to the outbox without being opened.
 * This format is stored: extend it, but never change it.
 */
const MARK = '\x01';
const DEFLATE_FROM = 1024;
const REPEAT_FROM = 24;

/** What most changes contain. Add to the end only. */
const COMMON = [
  '{"type":"event.created","regulation":"gdpr","parameters":{"entity":',
  '{"type":"user.created","regulation":"gdpr","parameters":{"entity":',
  '{"type":"user.updated","regulation":"gdpr","parameters":{"source":',
  '"metadata":{},"country":null,"last_seen_country":null,"regulations":["gdpr"],"consents":{"purposes":',
  ',"channels":[],"vendors":{"enabled":[],"disabled":[],"enabled_li":[],"disabled_li":[]}',
];

export function pack(text: string): string {
  if (text.length < DEFLATE_FROM) return text;
  const bytes = Buffer.from(text);
  return `${MARK}${bytes.length}:${deflateRawSync(bytes, { level: 3 }).toString('base64')}${MARK}`;
}

/** An object's JSON without its braces. */
export const membersOf = (object: object): string => JSON.stringify(object).slice(1, -1);

/**
 * The packed JSON of `head`, with one more member: an object called `name`, whose own members are packed JSON, whole or
 * in pieces. The result cannot be joined any further.
 */
export function packAround(head: object, name: string, members: Record<string, string | string[] | undefined>): string {
  const pieces: string[] = [];
  for (const [member, json] of Object.entries(members)) {
    const before = pieces.length === 0 ? `{${membersOf(head)},"${name}":{` : ',';
    if (json !== undefined) pieces.push(`${before}"${member}":`, ...(typeof json === 'string' ? [json] : json));
  }
  return `${joinPacked(pieces)}}}`;
}

/** Joins packed texts, and stores those that come twice once. */
export function joinPacked(pieces: string[]): string {
  const starts: number[] = [];
  let joined = '';
  pieces.forEach((piece, index) => {
    starts.push(joined.length);
    // They are few and mostly differ in length, so a search is quicker than hashing them.
    const [common, first] = piece.length < REPEAT_FROM ? [-1, index] : [COMMON.indexOf(piece), pieces.indexOf(piece)];
    if (common >= 0) joined += `${MARK}#${common}${MARK}`;
    else joined += first < index ? `${MARK}@${starts[first]},${piece.length}${MARK}` : piece;
  });
  return joined;
}

export function unpack(packed: string): string {
  if (!packed.includes(MARK)) return packed;
  let inflated: Map<string, string> | undefined;
  const inflateOnce = (piece: string): string =>
    inflated?.get(piece) ?? ((inflated ??= new Map()).set(piece, inflate(piece)).get(piece) as string);
  let plain = '';
  walk(packed, packed, (piece, isDeflated) => (plain += isDeflated ? inflateOnce(piece) : piece));
  return plain;
}

/** The size of the text in UTF-8, without unpacking it. */
export function unpackedBytes(packed: string): number {
  if (!packed.includes(MARK)) return Buffer.byteLength(packed);
  let bytes = 0;
  walk(packed, packed, (piece, isDeflated) => (bytes += isDeflated ? parseInt(piece) : Buffer.byteLength(piece)));
  return bytes;
}

/** Visits the stretches of `text`, a part of `whole`, with repeats and common pieces in their places. */
function walk(text: string, whole: string, visit: (piece: string, isDeflated: boolean) => unknown): void {
  let from = 0;
  for (let start = text.indexOf(MARK); start >= 0; start = text.indexOf(MARK, from)) {
    const end = text.indexOf(MARK, start + 1);
    if (end < 0) throw new Error('The packed text is cut short.');
    if (start > from) visit(text.slice(from, start), false);
    const piece = text.slice(start + 1, end);
    if (piece[0] === '#') visit(COMMON[Number(piece.slice(1))] as string, false);
    else if (piece[0] !== '@') visit(piece, true);
    else {
      const at = parseInt(piece.slice(1));
      walk(whole.slice(at, at + Number(piece.slice(piece.indexOf(',') + 1))), whole, visit);
    }
    from = end + 1;
  }
  visit(text.slice(from), false);
}

function inflate(piece: string): string {
  const deflated = Buffer.from(piece.slice(piece.indexOf(':') + 1), 'base64');
  return inflateRawSync(deflated, { chunkSize: parseInt(piece) + 64 }).toString();
}
