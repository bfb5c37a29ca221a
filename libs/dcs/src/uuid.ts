import type { BitReader } from './bit-reader';
import type { BitWriter } from './bit-writer';
import { DCSError } from './error';
import { required } from './input';

export const UUID_BITS = 128;

/** Any 128 bits will do: the format does not look at the UUID's version or variant. */
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const HEX_DIGITS = '0123456789abcdef';
const HYPHEN = 45;
const DIGIT_NINE = 57;

export function requireUuid(value: unknown): string {
  required(value, 'user_id');
  if (typeof value !== 'string' || !UUID.test(value)) throw new DCSError('invalid-uuid', 'Invalid UUID', 'user_id');
  return value;
}

export function writeUuid(writer: BitWriter, uuid: string): void {
  for (let i = 0; i < uuid.length; i++) {
    const code = uuid.charCodeAt(i);
    // The low four bits of `a` and of `A` are both 1.
    if (code !== HYPHEN) writer.write((code & 15) + (code > DIGIT_NINE ? 9 : 0), 4);
  }
}

/** Joining pieces would leave a string in many parts, to be flattened by whoever uses it. */
const codes = /* @__PURE__ */ new Array<number>(36).fill(HYPHEN);

export function readUuid(reader: BitReader): string {
  for (let group = 0, index = 0; group < 8; group++) {
    const value = reader.read(16);
    if (group >= 2 && group <= 5) index++;
    for (let shift = 12; shift >= 0; shift -= 4) codes[index++] = HEX_DIGITS.charCodeAt((value >> shift) & 15);
  }
  return String.fromCharCode(...codes);
}
