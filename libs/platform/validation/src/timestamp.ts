const ISO_8601 = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$/i;
const YEAR_10000_MS = Date.UTC(10_000, 0);

/** In a query string, a plus that nobody escaped arrives as a space. Only a zone can follow a time of day. */
export function withZonesPlus(text: string): string {
  return text.replace(/(?<=:\d\d(?:[.,]\d{1,9})?) {1,2}(?=\d\d(?::?\d\d)?$)/, '+');
}

function offsetOf(zone: string): string {
  if (!/^[+-]/.test(zone)) return 'Z';
  return `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`;
}

/**
 * Reads an ISO 8601 date as UTC text, or gives `undefined`. With no zone it is UTC, whatever the server's zone.
 * Dates before 1970 are refused: they are some language's "no date", and would make a new choice lose to every other.
 */
export function readTimestamp(value: unknown): string | undefined {
  const parts = typeof value === 'string' ? ISO_8601.exec(value.trim()) : null;
  if (!parts) return undefined;

  const [, day = '', minute = '00:00', second = '00', fraction = '', zone = 'Z'] = parts;
  const time = Date.parse(`${day}T${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offsetOf(zone)}`);
  if (!(time >= 0 && time < YEAR_10000_MS)) return undefined;

  // The built-in parser turns 30 February into a day in March.
  return new Date(day).toISOString().startsWith(day) ? new Date(time).toISOString() : undefined;
}
