import { invalidField } from '@assent/errors';
import { type JsonRecord, MAX_ID_LENGTH, isId, isRecord, readTimestamp } from '@assent/validation';

/** As milliseconds this is 1973, and as seconds the year 5138, so the size of a number tells its unit. */
const FIRST_MS = 1e11;

export function readId(value: unknown, path: string): string {
  const id = Number.isSafeInteger(value) ? String(value) : value;
  if (!isId(id)) throw invalidField(path, `must be text of 1 to ${MAX_ID_LENGTH} characters`);
  return id;
}

/**
 * One object of a device's request. Every page load may sync, so this reads only the fields that are asked for instead
 * of validating a shape. SDKs send `null` or `""` for what they do not have, and both count as left out.
 */
export class Fields {
  readonly values: JsonRecord;

  constructor(
    value: unknown,
    readonly path = '',
  ) {
    if (!isRecord(value)) throw invalidField(path || 'body', 'must be an object');
    this.values = value;
  }

  pathOf(name: string): string {
    return this.path ? `${this.path}.${name}` : name;
  }

  has(name: string): boolean {
    return (this.values[name] ?? '') !== '';
  }

  object(name: string): Fields {
    return new Fields(this.values[name] ?? {}, this.pathOf(name));
  }

  list(name: string): unknown[] {
    const list = this.values[name] ?? [];
    if (!Array.isArray(list)) throw invalidField(this.pathOf(name), 'must be an array');
    return list;
  }

  id(name: string): string | undefined {
    return this.has(name) ? readId(this.values[name], this.pathOf(name)) : undefined;
  }

  /** For what only describes the device: a value of another form must not cost the person their choice. */
  label(name: string, pattern = /^.{1,512}$/): string | undefined {
    const value = this.values[name];
    return typeof value === 'string' && pattern.test(value) ? value : undefined;
  }

  timeMs(name: string): number | undefined {
    if (!this.has(name)) return undefined;
    const value = this.values[name];
    if (typeof value === 'number' && value >= 0) return Math.round(value < FIRST_MS ? value * 1000 : value);

    const text = readTimestamp(value);
    if (text) return Date.parse(text);
    throw invalidField(this.pathOf(name), 'must be an ISO 8601 date, such as 2026-03-01T09:30:00Z, or Unix time');
  }
}
