import { AssentError, errorMessage, invalidField } from '@assent/errors';
import { MAX_NESTING } from './limits';

export type JsonRecord = Record<string, unknown>;

export function isRecord(value: unknown): value is JsonRecord {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function jsonBytes(value: unknown): number {
  return Buffer.byteLength(JSON.stringify(value));
}

/** The same text for the same content, however its keys are ordered. Hashes of it are stored: never change it. */
export function canonicalJson(content: object): string {
  return JSON.stringify(content, (_key, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value,
  );
}

/** With the `u` flag, a surrogate matches only when it stands alone. */
const LONE_SURROGATE = /[\ud800-\udfff]/u;

/** Why PostgreSQL could not store this text, if it could not. */
export function textProblem(text: string): string | undefined {
  if (text.includes('\0')) return 'contains a NUL character';
  return LONE_SURROGATE.test(text) ? 'contains a lone surrogate, which is not valid Unicode' : undefined;
}

function valueProblem(value: unknown, depth: number): string | undefined {
  if (typeof value === 'string') return textProblem(value);
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    return 'is a number too large to keep exactly; send it as text';
  }
  const tooDeep = typeof value === 'object' && value !== null && depth >= MAX_NESTING;
  return tooDeep ? `exceeds the nesting limit of ${MAX_NESTING} levels` : undefined;
}

function pathText(path: (string | number)[]): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step.slice(0, 64)}`));
  return steps.join('').replace(/^\./, '') || 'body';
}

/** Refuses whatever could not be stored and read back unchanged. */
export function assertStorable(value: unknown, path: (string | number)[] = []): void {
  const problem = valueProblem(value, path.length);
  if (problem) throw invalidField(pathText(path), problem);
  if (typeof value !== 'object' || value === null) return;

  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    if (typeof key === 'string') {
      const keyProblem = key === '__proto__' ? 'is named __proto__' : textProblem(key);
      if (keyProblem) throw invalidField(pathText(path), `has a key that ${keyProblem}`);
    }
    path.push(key);
    assertStorable((value as JsonRecord)[key], path);
    path.pop();
  }
}

/** Reads JSON that came from outside. `what` starts the error message, as in "The body". */
export function readJson(text: string, what: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new AssentError('BadRequest', `${what} is not valid JSON: ${errorMessage(error)}`);
  }
  assertStorable(value);
  return value;
}
