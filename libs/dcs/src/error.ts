import type { FieldKey } from './types';

export type DCSErrorKind =
  | 'unsupported-version'
  | 'invalid-type'
  | 'out-of-range'
  | 'conflicting-choice'
  // Encoding only
  | 'missing-field'
  | 'invalid-uuid'
  | 'invalid-date'
  | 'no-variants'
  | 'unknown-variant'
  | 'invalid-envelope'
  // Decoding only
  | 'invalid-character'
  | 'invalid-selector'
  | 'invalid-list-code'
  | 'truncated';

/** A field of the string, or the whole argument when the fault belongs to no single field. */
export type DCSErrorField = FieldKey | 'consent_string' | 'status' | 'options' | 'envelope';

/** The only error this library throws. Its message quotes no text from the input, which may be personal data. */
export class DCSError extends Error {
  override readonly name = 'DCSError';

  constructor(
    readonly kind: DCSErrorKind,
    problem: string,
    readonly field: DCSErrorField,
    /** When decoding, the first bit of the field or of the invalid character. Undefined when encoding. */
    readonly offset?: number,
  ) {
    super(`${problem} (${field}${offset === undefined ? '' : ` at bit ${offset}`})`);
  }
}
