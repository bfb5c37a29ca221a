import type { EncoderName, FieldKey } from '@assent/dcs';
import type { DecodedString } from '../api/types';

const BASE64_URL = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const BITS_PER_CHARACTER = 6;

/** A field can hold over a million bits, which nobody reads and a browser is slow to lay out. */
export const MAX_SHOWN_BITS = 2048;

export const FIELD_LABELS: Record<FieldKey, string> & Record<string, string> = {
  version: 'Version',
  user_id: 'User ID',
  created: 'Created',
  updated: 'Updated',
  regulation_id: 'Regulation number',
  sync: 'Last sync',
  purposes_optin: 'Purposes, consent',
  purposes_optout: 'Purposes, legitimate interest',
  vendors_optin: 'Vendors, consent',
  vendors_optout: 'Vendors, legitimate interest',
};

const ENCODINGS: Record<string, string> = {
  u6: 'Number',
  u16: 'Number',
  UUID: 'UUID',
  date: 'Date',
  bitField2Bits: 'Two bits for each ID',
  rangesU16: 'Ranges, 16-bit',
  rangesFibonacci: 'Ranges, Fibonacci',
} satisfies Record<EncoderName, string>;

export interface Field {
  id: string;
  /** From 1. It ties the map to its legend for those who cannot tell the colours apart. */
  number: number;
  encoding: string;
  offset: number;
  length: number;
  /** Ones and zeros, up to `MAX_SHOWN_BITS`. */
  bits: string;
}

function bitsAt(core: string, offset: number, length: number): string {
  const characters = core.slice(
    Math.floor(offset / BITS_PER_CHARACTER),
    Math.ceil((offset + length) / BITS_PER_CHARACTER),
  );
  const bits = Array.from(characters, (character) =>
    BASE64_URL.indexOf(character).toString(2).padStart(BITS_PER_CHARACTER, '0'),
  );
  const start = offset % BITS_PER_CHARACTER;
  return bits.join('').slice(start, start + length);
}

/** Cuts a string where the decoder says that each field starts. The last field therefore takes in the padding. */
export function fieldsOf(core: string, logs: DecodedString['logs']): Field[] {
  return logs.map(({ key, offset, usedEncoder }, index) => {
    const length = (logs[index + 1]?.offset ?? core.length * BITS_PER_CHARACTER) - offset;
    const bits = bitsAt(core, offset, Math.min(length, MAX_SHOWN_BITS));
    return {
      id: key,
      number: index + 1,
      encoding: usedEncoder ? (ENCODINGS[usedEncoder] ?? usedEncoder) : 'Absent',
      offset,
      length,
      bits,
    };
  });
}
