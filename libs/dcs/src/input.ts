// The encoder is fed request bodies, so nothing in its arguments is taken to have the declared type.
import { DCSError, type DCSErrorField } from './error';
import { MAX_NUMERIC_ID } from './format';

export function required(value: unknown, field: DCSErrorField): unknown {
  if (value == null) throw new DCSError('missing-field', 'Missing required field', field);
  return value;
}

export function requireObject(value: unknown, field: DCSErrorField): Record<string, unknown> {
  if (typeof required(value, field) !== 'object' || Array.isArray(value)) {
    throw new DCSError('invalid-type', 'Expected an object', field);
  }
  return value as Record<string, unknown>;
}

export function optionalObject(value: unknown, field: DCSErrorField): Record<string, unknown> | undefined {
  return value == null ? undefined : requireObject(value, field);
}

export function requireArray(value: unknown, field: DCSErrorField): unknown[] {
  if (!Array.isArray(required(value, field))) throw new DCSError('invalid-type', 'Expected an array', field);
  return value as unknown[];
}

/** A whole number from `min` up to what 16 bits hold. */
export function requireNumber(value: unknown, min: number, field: DCSErrorField): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= MAX_NUMERIC_ID) return value;
  const kind = Number.isInteger(value) ? 'out-of-range' : 'invalid-type';
  throw new DCSError(kind, `Expected a whole number from ${min} to ${MAX_NUMERIC_ID}`, field);
}

export function requireText(value: unknown): string {
  if (typeof value !== 'string') throw new DCSError('invalid-type', 'Expected a string', 'consent_string', 0);
  return value;
}
