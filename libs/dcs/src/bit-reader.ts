import { ALPHABET } from './bit-writer';
import { DCSError, type DCSErrorKind } from './error';
import type { FieldKey } from './types';

/** -1 for a character outside the alphabet. */
const SEXTET_BY_CHAR_CODE = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  ALPHABET.indexOf(String.fromCharCode(code)),
);

/** Allocating a buffer takes longer than decoding a short string, so everything of a cookie's size shares this one. */
const SHARED_BYTES = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(4096));
/** Room for a 32-bit access at the very end. */
const SPARE_BYTES = 8;

function sextetAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  return code < 128 ? SEXTET_BY_CHAR_CODE[code]! : -1;
}

/** Takes whole groups of four characters. */
function toBytes(text: string): DataView {
  const size = text.length + SPARE_BYTES;
  const bytes = size > SHARED_BYTES.byteLength ? new DataView(new ArrayBuffer(size)) : SHARED_BYTES;
  let offset = 0;
  for (let i = 0; i < text.length; i += 4, offset += 3) {
    const group =
      (sextetAt(text, i) << 18) | (sextetAt(text, i + 1) << 12) | (sextetAt(text, i + 2) << 6) | sextetAt(text, i + 3);
    if (group < 0) {
      throw new DCSError('invalid-character', 'Invalid consent string', 'consent_string', text.search(/[^\w-]/) * 6);
    }
    bytes.setInt32(offset, group << 8);
  }
  // Nothing of the previous string may show through past the end of this one.
  bytes.setInt32(offset, 0);
  return bytes;
}

/**
 * Reads the bits of base64 text, and knows which field it is in so that any error can say so.
 * Readers share their memory: finish with one before making the next.
 */
export class BitReader {
  field: FieldKey = 'version';
  fieldOffset = 0;
  private position = 0;
  private readonly end: number;
  private readonly bytes: DataView;

  constructor(text: string) {
    this.end = text.length * 6;
    this.bytes = toBytes(text.length % 4 ? text + 'AAA'.slice((text.length % 4) - 1) : text);
  }

  begin(field: FieldKey): void {
    this.field = field;
    this.fieldOffset = this.position;
  }

  /** The next 24 bits or more, without moving, at the top of a 32-bit integer. Those past the end are zeros. */
  peek(): number {
    return this.bytes.getInt32(this.position >> 3) << (this.position & 7);
  }

  skip(bits: number): void {
    this.position += bits;
    if (this.position > this.end) this.fail('truncated', 'The consent string ends too early');
  }

  /** Reads a value of 1 to 24 bits. */
  read(bits: number): number {
    const value = this.peek() >>> (32 - bits);
    this.skip(bits);
    return value;
  }

  fail(kind: DCSErrorKind, problem: string): never {
    throw new DCSError(kind, problem, this.field, this.fieldOffset);
  }
}
