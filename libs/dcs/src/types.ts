import type { EncodingAlgorithm } from './format';

export type DCSVersion = 1 | 2;

/** `optin` holds choices made under consent, `optout` those made under legitimate interest. */
export type SectionKey = 'purposes_optin' | 'purposes_optout' | 'vendors_optin' | 'vendors_optout';

export type FieldKey = 'version' | 'user_id' | 'created' | 'updated' | 'regulation_id' | 'sync' | SectionKey;

/** Numeric IDs from 1 to 65,535. The user has made no choice about an ID that is in neither list. */
export interface Choices {
  enabled: number[];
  disabled: number[];
}

/** The encoder takes IDs in any order, with repeats, and leaves the lists as they are. */
export interface ChoicesInput {
  enabled: readonly number[];
  disabled: readonly number[];
}

export interface ChoicesByLegalBasis {
  optin: ChoicesInput;
  optout: ChoicesInput;
}

/**
 * A `Date`, ISO 8601 text (UTC unless it names a zone), an HTTP date, or milliseconds since 1970 as a string of digits.
 * It is rounded to a tenth of a second.
 */
export type DateInput = Date | string;

export interface UserStatus {
  /** A UUID with its hyphens, in either case. */
  userId: string;
  created: DateInput;
  updated: DateInput;
  /** From 0 to 65,535. Version 2 requires it and version 1 ignores it. */
  regulationId?: number;
  /** When the choices were last synchronized. */
  sync?: DateInput | null;
  purposes: ChoicesByLegalBasis;
  vendors: ChoicesByLegalBasis;
}

/** Dates are ISO 8601 in UTC. IDs ascend, and each is in one list of its section, once. */
export interface DecodedStatus extends Record<SectionKey, Choices> {
  user_id: string;
  created: string;
  updated: string;
  /** Version 2 only. */
  regulation_id?: number;
  sync?: string;
}

export interface SchemaOverrides {
  /** The encodings a section may use. The shortest is written, and the earliest listed settles a tie. */
  fields?: Partial<Record<SectionKey, { variants?: readonly EncodingAlgorithm[] }>>;
}

export interface EncodeDCSOptions {
  /** Applies to this call only. */
  schemaOverrides?: SchemaOverrides;
}

export type EncoderName = 'u6' | 'UUID' | 'date' | 'u16' | 'bitField2Bits' | 'rangesU16' | 'rangesFibonacci';

export interface LogEntry {
  key: FieldKey;
  /** The field's first bit. */
  offset: number;
  /** Undefined for a `sync` that is absent. */
  usedEncoder?: EncoderName;
}

export interface Logs {
  enabled: boolean;
  /** Created when missing, and appended to. After an error it holds the fields that were read in full. */
  entries?: LogEntry[];
}

export interface DecodeDCSOptions {
  logs?: Logs;
}
