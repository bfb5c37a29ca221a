/** The largest numeric ID of a purpose or a vendor. The smallest is 1. */
export const MAX_NUMERIC_ID = 65_535;

/** The three ways to write a section. An object rather than an enum, so that names read from JSON fit the type. */
export const EncodingAlgorithm = {
  BIT_FIELD_2_BITS: 'bit_field_2_bits',
  RANGES_U16: 'ranges_u16',
  RANGES_FIBONACCI: 'ranges_fibonacci',
} as const;
export type EncodingAlgorithm = (typeof EncodingAlgorithm)[keyof typeof EncodingAlgorithm];

/** The two bits that open a section and name its encoding. The fourth value is unassigned. */
export const BIT_FIELD = 0;
export const RANGES_U16 = 1;
export const RANGES_FIBONACCI = 2;

export const SELECTOR_BITS = 2;
export const VERSION_BITS = 6;
/** The width of IDs, counts and the regulation number. */
export const NUMBER_BITS = 16;
