// A date is 36 bits of tenths of a second since 1970. That is too wide for bit operators, so it travels in halves.
import type { BitReader } from './bit-reader';
import type { BitWriter } from './bit-writer';
import { DCSError } from './error';
import { required } from './input';
import { formatTenths } from './iso-date';
import type { FieldKey } from './types';

export const DATE_BITS = 36;
const HALF_BITS = 18;
const HALF = 262_144;

const ISO_DATE = /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d):?(\d\d)?)?)?$/i;
const HTTP_DATE = /^\w{3}, (\d\d) \w{3} \d{4} \d\d:\d\d:\d\d GMT$/;

/** Left to itself, `Date.parse` reads a time with no zone as local, and finds a date in text such as "vendor 1". */
function parseMs(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);

  const iso = ISO_DATE.exec(text);
  const dayOfMonth = Number((iso ?? HTTP_DATE.exec(text))?.[iso ? 2 : 1]);
  // Some engines roll 30 February over into March. Text of neither form has no day, and ends here too.
  if (!(dayOfMonth <= 28) && new Date(iso?.[1] ?? text).getUTCDate() !== dayOfMonth) return NaN;
  return Date.parse(iso ? `${iso[1]}T${iso[3] ?? '00:00'}${iso[4] ?? '+00'}:${iso[5] ?? '00'}` : text);
}

/** A number is refused because nothing says whether it counts seconds or milliseconds. */
function toMs(value: unknown): number {
  if (typeof value === 'string') return parseMs(value);
  // `instanceof` would miss a date made in another frame.
  return Object.prototype.toString.call(value) === '[object Date]' ? (value as Date).getTime() : NaN;
}

export function requireTenths(value: unknown, field: FieldKey): number {
  const ms = toMs(required(value, field));
  if (Number.isNaN(ms)) throw new DCSError('invalid-date', 'Invalid date', field);
  const tenths = Math.round(ms / 100);
  if (ms < 0 || tenths >= HALF * HALF) throw new DCSError('out-of-range', 'Expected a date from 1970 to 2187', field);
  return tenths;
}

export function writeDate(writer: BitWriter, tenths: number): void {
  writer.write(Math.floor(tenths / HALF), HALF_BITS);
  writer.write(tenths % HALF, HALF_BITS);
}

export function readDate(reader: BitReader): string {
  return formatTenths(reader.read(HALF_BITS) * HALF + reader.read(HALF_BITS));
}
