import type { FieldKey } from './types';

export type DCSErrorKind =
  /** It is not 1 or 2, whose strings begin with `B` and `C`. */
  | 'unsupported-version'
  /** Such as a fractional ID. */
  | 'invalid-type'
  /** An ID, regulation or date that the format cannot hold, or a range that goes backwards. */
  | 'out-of-range'
  /** An ID is both enabled and disabled in one section. */
  | 'conflicting-choice'
  /** Encoding: a required value is absent or null. */
  | 'missing-field'
  | 'invalid-uuid'
  | 'invalid-date'
  /** Encoding: an override lists no encoding. */
  | 'no-variants'
  | 'unknown-variant'
  /** Encoding: a part is not text, or the core or a slot holds a separator. */
  | 'invalid-envelope'
  /** Decoding: a character outside URL-safe base64. `=` is one. */
  | 'invalid-character'
  /** Decoding: a section uses an unassigned code. So does the next. */
  | 'invalid-selector'
  | 'invalid-list-code'
  /** Decoding: the text ends inside a field. Missing padding is fine. */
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
